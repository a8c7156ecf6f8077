using FairCoverage.Data.Cells;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Starter;

/// <summary>Finds the keys that a table needs before its columns can be looked at: its layer and its header.</summary>
internal static class LayoutGuess
{
    private const int MostLayers = 20;

    public static TableProfile Profile(TableSource source, CancellationToken cancellation)
    {
        if (source is not FileTable file)
            return TableProfile.Read(source, cancellation);
        try
        {
            return WithHeader(file, cancellation);
        }
        catch (InputException choice) when (choice.Layers.Count > 0 && file.Layer is null)
        {
            return LargestLayer(file, choice.Layers, cancellation) ?? throw new InputException(choice.Errors);
        }
    }

    private static TableProfile WithHeader(FileTable file, CancellationToken cancellation)
    {
        if (file is not { HeaderRow: null, HeaderRows: null, FirstRow: null })
            return TableProfile.Read(file, cancellation);
        using var scan = new TableScan(file, "elements", new Reading(1, cancellation));
        if (scan.Table.HeaderPlace.Line is not { } line)
            return TableProfile.Read(file, cancellation);
        if (scan.Table.HeaderLooksLikeData)
            return TableProfile.Read(
                file with
                {
                    HeaderRow = 0,
                    FirstRow = line > 1 ? (int)line : null,
                },
                cancellation
            ) with
            {
                Doubt = new(
                    "elements.header_row",
                    "The first line looks like data, so the columns go by their positions."
                ),
            };
        if (!HasTwoHeaderRows(file, cancellation))
            return TableProfile.Read(file, cancellation);
        return TableProfile.Read(file with { HeaderRows = 2 }, cancellation) with
        {
            Doubt = new(
                "elements.header_rows",
                "Two lines seem to name the columns together: questions, and options below them."
            ),
        };
    }

    // A question stands above the first of its options only, and no option is a number.
    private static bool HasTwoHeaderRows(FileTable file, CancellationToken cancellation)
    {
        try
        {
            using var scan = new TableScan(file with { HeaderRows = 2 }, "elements", new Reading(1, cancellation));
            if (scan.Table.CaptionRows is not [var upper, var lower, ..])
                return false;
            List<string> underGaps =
            [
                .. lower.Cells.Where(
                    (cell, column) =>
                        column > 0 && cell.Length > 0 && upper.Cells.ElementAtOrDefault(column) is null or ""
                ),
            ];
            return upper.Filled > 1
                && underGaps.Count > 0
                && !lower.Cells.Any(cell => double.IsFinite(NumberText.ParseEither(cell)));
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static TableProfile? LargestLayer(
        FileTable file,
        IReadOnlyList<string> layers,
        CancellationToken cancellation
    )
    {
        TableProfile? Read(string layer)
        {
            try
            {
                return TableProfile.Read(file with { Layer = layer }, cancellation);
            }
            catch (InputException)
            {
                return null;
            }
        }

        TableProfile? best = layers
            .Take(MostLayers)
            .Select(Read)
            .OfType<TableProfile>()
            .MaxBy(table =>
                (
                    ElementGuesses.Count(table) is not null || ElementGuesses.ColorCounts(table).Count > 0,
                    table.Rows.Count
                )
            );
        string others = Words.List(layers.Where(layer => layer != (best?.Source as FileTable)?.Layer));
        return best is null
            ? null
            : best with
            {
                Doubt = new(
                    "elements.layer",
                    $"This layer seemed likeliest to hold the elements. The others: {others}."
                ),
            };
    }
}
