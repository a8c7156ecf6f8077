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
    )
    {
        ArgumentNullException.ThrowIfNull(elements);
        ArgumentNullException.ThrowIfNull(sets);
        SpecCheck.Check(elements, sets, costs);
        var reading = new Reading(Math.Max(1, threads ?? Environment.ProcessorCount), cancellation);
        using var scan = new TableScan(elements.Table, "elements", reading);
        try
        {
            (Instance instance, MapData? map) = ReadInstance(elements, sets, scan);
            return new LoadedData(
                instance,
                costs is null ? null : CostTable.Read(costs, instance, reading),
                reading.Warnings,
                reading.Files,
                map
            );
        }
        catch (OutOfMemoryException)
        {
            throw scan.Place.Error(
                "The data needs more memory than this process may use. "
                    + "Allow more, or group like rows first and read their number through count."
            );
        }
    }

    /// <summary>Proposes a starter model from the columns of a table.</summary>
    /// <exception cref="InputException">The table cannot be read, or nothing in it can serve as sets.</exception>
    public static Suggestion Suggest(TableSource table, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new StarterModel(
            TableProfile.Read(table, cancellation),
            (elements, sets) => Load(elements, sets, cancellation: cancellation),
            cancellation
        ).Suggest();
    }

    private static (Instance Instance, MapData? Map) ReadInstance(ElementsSpec elements, SetsSpec sets, TableScan scan)
    {
        var reader = new ElementReader(elements, scan);
        SetSource source = sets switch
        {
            ListSets list => new ListSource(list, scan),
            ColumnSets columns => new ColumnsSource(columns, scan),
            ColumnRangeSets range => new ColumnsSource(range, scan),
            ValueSets values => new ValuesSource(values, scan),
            PairSets pairs => new PairsSource(pairs, scan),
            EndpointSets endpoints => new EndpointsSource(endpoints, scan),
            NeighborSets neighbors => new NeighborsSource(neighbors, scan),
            RadiusSets radius => new RadiusSource(radius, scan),
            AnywhereSets anywhere => new AnywhereSource(elements.Coordinates!.Metric, anywhere.Radius),
            _ => throw new ArgumentOutOfRangeException(nameof(sets)),
        };
        using (source as IDisposable)
            return reader.Read(source);
    }
}
