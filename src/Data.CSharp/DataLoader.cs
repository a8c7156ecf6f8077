using FairCoverage.Data.Cells;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Sets;
using FairCoverage.Data.Starter;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data;

/// <summary>Reads tables into an instance.</summary>
public static class DataLoader
{
    /// <summary>
    /// Reads the elements, the sets and their costs. The result is the same at any number of threads.
    /// </summary>
    /// <exception cref="InputException">The data cannot be read as described.</exception>
    /// <exception cref="OperationCanceledException">Reading was cancelled.</exception>
    public static LoadedData Load(
        ElementsSpec elements,
        SetsSpec sets,
        CostsSpec? costs = null,
        int? threads = null,
        CancellationToken cancellation = default
    ) => Load(elements, sets, costs, threads, null, cancellation);

    /// <summary>The same, and tells <paramref name="passes"/> the name of each pass in a SQL engine.</summary>
    /// <exception cref="InputException">The data cannot be read as described.</exception>
    /// <exception cref="OperationCanceledException">Reading was cancelled.</exception>
    public static LoadedData Load(
        ElementsSpec elements,
        SetsSpec sets,
        CostsSpec? costs,
        int? threads,
        IProgress<string>? passes,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(elements);
        ArgumentNullException.ThrowIfNull(sets);
        SpecCheck.Check(elements, sets, costs);
        var queries = new QueryLog(passes);
        for (int mostDecimals = ColorLayout.MostDecimals; ; )
        {
            try
            {
                var reading = new Reading(Math.Max(1, threads ?? Environment.ProcessorCount), cancellation, queries);
                return Read(new LoadRequest(elements, sets, mostDecimals), costs, reading);
            }
            catch (TooManyDecimalsException tooMany)
            {
                // Merged rows cannot be rounded one by one any more, so the table is read again.
                mostDecimals = tooMany.Decimals - 1;
            }
        }
    }

    /// <summary>Proposes a starter model from the columns of a table.</summary>
    /// <exception cref="InputException">The table cannot be read, or nothing in it can serve as sets.</exception>
    public static Suggestion Suggest(TableSource table, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new StarterModel(
            LayoutGuess.Profile(table, cancellation),
            (elements, sets) => Load(elements, sets, cancellation: cancellation),
            cancellation
        ).Suggest();
    }

    private static LoadedData Read(LoadRequest request, CostsSpec? costs, Reading reading)
    {
        try
        {
            (Instance instance, MapData? map, double[] weightSpreads) = ElementsPlace.LeaveInEngine(
                request.Elements,
                request.Sets,
                reading
            ) ?? ReadWhole(request, reading);
            Dictionary<string, decimal>? prices = costs is null ? null : CostTable.Read(costs, instance, reading);
            return new LoadedData(instance, prices, reading.Warnings, reading.Files, map)
            {
                Picked = SetPicker.Pick(request.Sets, instance, reading),
                Request = request,
                WeightSpreads = weightSpreads,
                Queries = reading.Queries,
            };
        }
        catch (OutOfMemoryException)
        {
            throw new Place(request.Elements.Table.Label).Error(
                $"The data needs more memory than this process may use. Allow more. {Table.HowToReadMore}"
            );
        }
    }

    private static ReadElements ReadWhole(LoadRequest request, Reading reading)
    {
        using var scan = new TableScan(request.Elements.Table, "elements", reading);
        if (request.MostDecimals < ColorLayout.MostDecimals)
            CountUnit.WarnOfRounding(request.MostDecimals, scan.Place, reading);
        var reader = new ElementReader(request.Elements, request.MostDecimals, scan);
        SetSource source = request.NewSource(scan);
        using var opened = source as IDisposable;
        (Instance instance, MapData? map) = reader.Read(source);
        return new ReadElements(instance, map, reader.WeightSpreads);
    }
}
