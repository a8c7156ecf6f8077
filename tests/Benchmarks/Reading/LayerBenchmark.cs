using System.Diagnostics;
using FairCoverage.Benchmarks.Generators;
using FairCoverage.Benchmarks.Shared;
using FairCoverage.Data;
using FairCoverage.Engine;

namespace FairCoverage.Benchmarks.Reading;

/// <summary>Polygons beside circles on the same points, and the list of who is covered beside the reading.</summary>
internal static class LayerBenchmark
{
    private const int Rows = 1_000_000;
    private const int Runs = 3;

    public static int Run(string folder)
    {
        Directory.CreateDirectory(folder);
        Markdown.Header(
            $"{Rows:N0} rows, best of {Runs}",
            "seconds",
            "CPU seconds",
            "times the reading",
            "memory kept"
        );
        ComparePolygons(folder);
        CompareCovered(folder);
        return 0;
    }

    private static void ComparePolygons(string folder)
    {
        ServiceAreas.Write(Rows, folder);
        FileTable Table(string name) => new(Path.Combine(folder, name));
        var plane = new XyzColumns("x", "y");
        var points = new ElementsSpec(Table(ServiceAreas.PointTable)) { Coordinates = plane };
        var circles = new RadiusSets(Table(ServiceAreas.SiteTable), "site", plane, ServiceAreas.Reach);
        double reading = Time("read points with radius", null, () => DataLoader.Load(points, circles));
        Time("read points with polygons", reading, () =>
            DataLoader.Load(points, new PolygonSets(Table(ServiceAreas.Layer), "site"))
        );
    }

    private static void CompareCovered(string folder)
    {
        Audience.Write(Rows, folder);
        var people = new ElementsSpec(new FileTable(Path.Combine(folder, Audience.Table)))
        {
            Id = "user",
            Color = ["group"],
        };
        LoadedData Read() => DataLoader.Load(people, new ListSets("keywords"));
        double reading = Time("read an audience", null, () => Read());

        LoadedData data = Read();
        string[] chosen = [.. Enumerable.Range(1, 50).Select(rank => $"kw{rank}")];
        var problem = new Problem(data.Instance, new Rules { Exactly = chosen.Length });
        Evaluation selection = problem.Evaluate(chosen);
        foreach (CoveredFormat format in (CoveredFormat[])[CoveredFormat.Csv, CoveredFormat.Parquet])
        {
            void Write(Stream file) => Exports.WriteCovered(data, problem, selection, format, file);
            Time(
                $"write who is covered, {format}",
                reading,
                () =>
                {
                    using FileStream file = File.Create(Path.Combine(folder, $"covered.{format}"));
                    Write(file);
                    file.Flush(flushToDisk: true);
                },
                MemoryWhile(Write)
            );
        }
    }

    private static string MemoryWhile(Action<Stream> write)
    {
        long before = GC.GetTotalMemory(forceFullCollection: true);
        using var probe = new HeapProbe();
        write(probe);
        return $"{(probe.Sizes[0] - before) / 1e6:F1} MB at first, {(probe.Sizes[^1] - before) / 1e6:F1} MB at the end";
    }

    private static double Time(string name, double? reading, Action run, string memory = "")
    {
        double wall = double.MaxValue;
        double cpu = double.MaxValue;
        for (int round = 0; round < Runs; round++)
        {
            GC.Collect();
            long started = Stopwatch.GetTimestamp();
            TimeSpan used = Environment.CpuUsage.TotalTime;
            run();
            wall = Math.Min(wall, Stopwatch.GetElapsedTime(started).TotalSeconds);
            cpu = Math.Min(cpu, (Environment.CpuUsage.TotalTime - used).TotalSeconds);
        }

        Markdown.Row(name, $"{wall:F2}", $"{cpu:F2}", $"{wall / (reading ?? wall):F2}", memory);
        return wall;
    }

    /// <summary>Drops what is written, and notes the size of the live heap after every few megabytes.</summary>
    private sealed class HeapProbe : MemoryStream
    {
        private const long BytesBetween = 1 << 21;

        private long written;

        public List<long> Sizes { get; } = [];

        public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            written += buffer.Length;
            if (written / BytesBetween > Sizes.Count)
                Sizes.Add(GC.GetTotalMemory(forceFullCollection: true));
        }
    }
}
