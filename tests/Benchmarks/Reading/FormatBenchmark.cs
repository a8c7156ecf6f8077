using System.Globalization;
using FairCoverage.Benchmarks.Generators;
using FairCoverage.Benchmarks.Shared;

namespace FairCoverage.Benchmarks.Reading;

/// <summary>A generated audience as CSV and as Parquet, read by one or more published builds in turn.</summary>
internal static class FormatBenchmark
{
    private const int Runs = 5;

    private const string ProcessStatus = "/proc/self/stat";

    public static int Run(string folder, string[] builds)
    {
        (string Name, string Model)[] forms =
        [
            ("CSV", Path.Combine(folder, "model.toml")),
            ("Parquet, keywords as text", WriteParquet(folder, "text", keywords => keywords)),
            ("Parquet, keywords as lists", WriteParquet(folder, "lists", keywords => keywords.Split(';'))),
        ];
        Markdown.Header($"validate, best of {Runs}", "build", "seconds", "CPU seconds", "memory");
        HashSet<string> outputs = [];
        foreach ((string name, string model) in forms)
        {
            Measured[] runs =
            [
                .. Enumerable.Range(0, Runs).SelectMany(_ => builds).Select(build => Measure(build, model)),
            ];
            outputs.UnionWith(runs.Select(run => run.Process.ExitCode == 0 ? run.Process.Output : ""));
            foreach (IGrouping<string, Measured> build in runs.GroupBy(run => run.Build))
            {
                Markdown.Row(
                    name,
                    build.Key,
                    $"{build.Min(run => run.Process.Seconds):0.00}",
                    $"{build.Min(run => run.CpuSeconds):0.00}",
                    $"{build.Min(run => run.Process.PeakMegabytes):N0} MB"
                );
            }
        }

        if (outputs.Count == 1 && !outputs.Contains(""))
            return 0;
        Console.Error.WriteLine("A run failed, or the runs did not all describe the same instance.");
        return 1;
    }

    private static Measured Measure(string build, string model)
    {
        double before = CpuSecondsOfChildren();
        ChildProcess process = ChildProcess.Run(build, ["validate", model], TimeSpan.FromMinutes(10));
        return new Measured(build, process, CpuSecondsOfChildren() - before);
    }

    // .NET forgets a process's times when it ends. Linux adds them to its parent's, in hundredths of a second.
    private static double CpuSecondsOfChildren()
    {
        if (!File.Exists(ProcessStatus))
            return double.NaN;
        string[] afterName = File.ReadAllText(ProcessStatus).Split(") ")[^1].Split(' ');
        return afterName[13..15].Sum(ticks => long.Parse(ticks, CultureInfo.InvariantCulture)) / 100.0;
    }

    /// <summary>Writes the audience again, and returns the path of a model that reads it.</summary>
    private static string WriteParquet<T>(string folder, string name, Func<string, T> toKeywords)
    {
        IEnumerable<(string, string, T)> rows = File.ReadLines(Path.Combine(folder, Audience.Table))
            .Skip(1)
            .Select(line => line.Split(','))
            .Select(cells => (cells[0], cells[1], toKeywords(cells[2])));
        Warehouse.WriteTable(Path.Combine(folder, $"{name}.parquet"), rows);
        string model = Path.Combine(folder, $"{name}.toml");
        string forText = File.ReadAllText(Path.Combine(folder, "model.toml"));
        File.WriteAllText(model, forText.Replace(Audience.Table, $"{name}.parquet"));
        return model;
    }

    private sealed record Measured(string Build, ChildProcess Process, double CpuSeconds);
}
