using ParquetSharp;

namespace FairCoverage.Benchmarks.Generators;

/// <summary>The people of <see cref="Audience"/> in Parquet, with their keywords as lists.</summary>
internal static class Warehouse
{
    public const string Table = "audience.parquet";
    public const string ByQuery = "query.toml";
    public const string ByFile = "file.toml";

    private const int RowsPerGroup = 250_000;

    public static void Write(int people, string folder)
    {
        WriteTable(
            Path.Combine(folder, Table),
            Audience.People(people).Select(each => (each.Id, each.Group, each.Liked.ToArray()))
        );

        WriteModel(people, folder, $"query = \"SELECT * FROM '{Table}'\"", ByQuery);
        WriteModel(people, folder, $"file = \"{Table}\"", ByFile);
    }

    public static void WriteTable<T>(string path, IEnumerable<(string Id, string Group, T Liked)> rows)
    {
        Column[] columns = [new Column<string>("user"), new Column<string>("group"), new Column<T>("keywords")];
        using var file = new ParquetFileWriter(path, columns);
        foreach ((string Id, string Group, T Liked)[] chunk in rows.Chunk(RowsPerGroup))
        {
            using RowGroupWriter group = file.AppendRowGroup();
            WriteColumn(group, Array.ConvertAll(chunk, row => row.Id));
            WriteColumn(group, Array.ConvertAll(chunk, row => row.Group));
            WriteColumn(group, Array.ConvertAll(chunk, row => row.Liked));
        }

        file.Close();
    }

    public static void WriteModel(int people, string folder, string table, string file) =>
        Families.WriteModel(folder, Audience.NameOf(people), $"[elements]\n{table}\n{Audience.Question}", file);

    private static void WriteColumn<T>(RowGroupWriter group, T[] values)
    {
        using LogicalColumnWriter<T> column = group.NextColumn().LogicalWriter<T>();
        column.WriteBatch(values);
    }
}
