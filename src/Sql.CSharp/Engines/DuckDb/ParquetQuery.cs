using FairCoverage.Data;
using FairCoverage.Data.Formats;
using FairCoverage.Data.Tables;
using FairCoverage.Sql.Queries;

namespace FairCoverage.Sql.Engines;

/// <summary>
/// Hands a Parquet file or folder to DuckDB, with the same parts and columns as the reader would take.
/// </summary>
internal static class ParquetQuery
{
    private static readonly Dialect Dialect = new DuckDbDialect(new DuckDbFunctions());

    /// <summary>A query is left as it is.</summary>
    public static TableSource Of(TableSource source, string section, Reading reading)
    {
        if (ParquetParts.Of(source, section, reading) is not { Parts: var parts })
            return source;

        // Folders are named from data, so paths and partitions are written as any other text is.
        string files = string.Join(
            ", ",
            parts.Select(part => Dialect.Literal(DuckDbPaths.Escaped(Path.GetFullPath(part.Path))))
        );
        string scan = $"read_parquet([{files}], hive_partitioning = false, binary_as_string = true";
        using Table whole = TableFormats.Open(source, section, [], reading);
        using Table first = TableFormats.Open((FileTable)source with { Path = parts[0].Path }, section, [], reading);
        string[] added = [.. whole.Header.Skip(first.Header.Count)];
        string query =
            added.Length == 0
                ? $"SELECT * FROM {scan})"
                : $"SELECT * EXCLUDE (fc_file) FROM {scan}, "
                    + $"filename = 'fc_file') LEFT JOIN {Partitions(parts, added)} USING (fc_file)";
        return new SqlTable(source.Label, query)
        {
            TotalsRow = source.TotalsRow,
            Missing = source.Missing,
            Where = source.Where,
            SkipUnmatched = source.SkipUnmatched,
            SkipIncomplete = source.SkipIncomplete,
        };
    }

    private static string Partitions(List<Part> parts, string[] columns)
    {
        string Row(Part part) =>
            string.Join(
                ", ",
                columns
                    .Select(column => Array.Find(part.Partitions, partition => partition.Name == column)?.Value ?? "")
                    .Prepend(Path.GetFullPath(part.Path))
                    .Select(Dialect.Literal)
            );
        string names = string.Join(", ", columns.Select(column => $"\"{column.Replace("\"", "\"\"")}\""));
        return $"(VALUES {string.Join(", ", parts.Select(part => $"({Row(part)})"))}) AS partitions(fc_file, {names})";
    }
}
