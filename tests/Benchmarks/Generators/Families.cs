using System.Text;

namespace FairCoverage.Benchmarks.Generators;

/// <summary>The families of synthetic models. Each is seeded, so a size always gives the same files.</summary>
internal static class Families
{
    public const int Seed = 1;

    /// <summary>What writes a model of some size to a folder, or null for an unknown family.</summary>
    public static Action<int, string>? Find(string name) =>
        name switch
        {
            "audience" => Audience.Write,
            "warehouse" => Warehouse.Write,
            "attributes" => Audience.WriteWithAttributes,
            "points" => Points.Write,
            "segregated" => Segregated.Write,
            _ => null,
        };

    public static StreamWriter NewTable(string folder, string name, string header)
    {
        var table = new StreamWriter(
            Path.Combine(folder, name),
            append: false,
            new UTF8Encoding(false),
            bufferSize: 1 << 20
        )
        {
            NewLine = "\n",
        };
        table.WriteLine(header);
        return table;
    }

    public static void WriteModel(string folder, string name, string tables, string file = "model.toml") =>
        File.WriteAllText(Path.Combine(folder, file), $"format = 1\nname = \"{name}\"\n\n{tables}\n");
}
