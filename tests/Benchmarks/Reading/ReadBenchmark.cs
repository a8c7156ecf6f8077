using System.Diagnostics;
using FairCoverage.Benchmarks.Generators;
using FairCoverage.Data;
using FairCoverage.Engine;
using nietras.SeparatedValues;

namespace FairCoverage.Benchmarks.Reading;

/// <summary>
/// What detection and checks cost: the reader beside a bare Sep loop that builds the same instance from a clean file.
/// </summary>
internal static class ReadBenchmark
{
    private const int Runs = 5;

    public static int Run(string folder)
    {
        string path = Path.Combine(folder, Audience.Table);
        Instance Load(int threads, string? id) =>
            DataLoader
                .Load(
                    new ElementsSpec(new FileTable(path)) { Id = id, Color = ["group"] },
                    new ListSets("keywords"),
                    threads: threads
                )
                .Instance;

        if (!AreAlike(BareLoop(path), Load(1, null)))
        {
            Console.Error.WriteLine("The bare loop and the reader built different instances.");
            return 1;
        }

        Console.WriteLine($"| best of {Runs} | seconds | CPU seconds |\n| --- | --- | --- |");
        Time("bare Sep loop, 1 thread", () => BareLoop(path));
        Time("reader, 1 thread", () => Load(1, null));
        Time("reader, 1 thread, ids checked for repeats", () => Load(1, "user"));
        Time($"reader, {Environment.ProcessorCount} threads, ids checked for repeats", () =>
            Load(Environment.ProcessorCount, "user")
        );
        return 0;
    }

    private static Instance BareLoop(string path)
    {
        var builder = new InstanceBuilder();
        var colors = new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();
        var sets = new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();
        var members = new int[100];
        using SepReader reader = Sep.Reader().FromFile(path);
        foreach (SepReader.Row row in reader)
        {
            ReadOnlySpan<char> group = row[1].Span;
            ReadOnlySpan<char> keywords = row[2].Span;
            if (!colors.TryGetValue(group, out int color))
                colors[group] = color = builder.Color(group.ToString());
            int count = 0;
            foreach (Range range in keywords.Split(';'))
            {
                if (!sets.TryGetValue(keywords[range], out int set))
                    sets[keywords[range]] = set = builder.Set(keywords[range].ToString());
                members[count++] = set;
            }

            builder.AddIndexed(color, members.AsSpan(0, count), 1, 1);
        }

        return builder.Build();
    }

    // The reader sorts the colors, and the builder does not.
    private static bool AreAlike(Instance one, Instance other) =>
        one.SetNames.SequenceEqual(other.SetNames)
        && one.SetsByRow.Start.SequenceEqual(other.SetsByRow.Start)
        && one.SetsByRow.Items.SequenceEqual(other.SetsByRow.Items)
        && one.Amounts.Value.SequenceEqual(other.Amounts.Value)
        && one.ColorNames.Zip(one.Population).Order().SequenceEqual(other.ColorNames.Zip(other.Population).Order());

    private static void Time(string name, Func<Instance> read)
    {
        (double wall, double cpu) = (double.MaxValue, double.MaxValue);
        for (int run = 0; run < Runs; run++)
        {
            GC.Collect();
            (long started, TimeSpan used) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
            read();
            wall = Math.Min(wall, Stopwatch.GetElapsedTime(started).TotalSeconds);
            cpu = Math.Min(cpu, (Environment.CpuUsage.TotalTime - used).TotalSeconds);
        }

        Console.WriteLine($"| {name} | {wall:F2} | {cpu:F2} |");
    }
}
