using System.Diagnostics;
using System.IO.Compression;
using System.Text;
using FairCoverage.Data;

namespace FairCoverage.Benchmarks.Reading;

/// <summary>
/// Writes a table just past each limit, and times its refusal. DOTNET_GCHeapHardLimit caps the memory.
/// </summary>
internal static class LimitBenchmark
{
    public static int Run(string folder)
    {
        Directory.CreateDirectory(folder);
        string path = Path.Combine(folder, "past-the-limit");
        var plain = new ElementsSpec(new FileTable(path));
        var lists = new ListSets("sets");
        var position = new XyzColumns("x", "y");
        string thousandRows = string.Concat(Enumerable.Repeat("a\n", 1000));
        string wideRow = new string('x', 100_000) + ",a\n";
        Case[] cases =
        [
            new("rows in a table", plain, lists, "sets\n", (Limits.Rows / 1000) + 1, _ => thousandRows),
            new("columns", plain, lists, "sets", Limits.Columns, column => $",c{column}"),
            new("sets", plain, lists, "sets\n", Limits.Sets + 1, set => $"s{set}\n"),
            new(
                "memberships",
                plain with
                {
                    Coordinates = position,
                },
                new RadiusSets(plain.Table, null, position, 5_000),
                "x,y\n",
                40_000,
                x => $"{x},0\n"
            ),
            new("colors", plain with { Color = ["id"] }, lists, "id,sets\n", 10_000_000, id => $"{id},a\n"),
            new("characters in a cell", plain, lists, "sets\n", Limits.CellLength + 1, _ => "x"),
            new("characters in a line", plain, lists, "sets\n", 1_000, _ => new string(',', 100_000)),
            new("unpacked size", plain, lists, "note,sets\n", 10_000, _ => wideRow, IsPacked: true),
            new("elements in all", plain with { Count = "n" }, lists, "n,sets\n", 1_000_000, _ => "1e10,a\n"),
        ];

        Console.WriteLine(
            $"| limit, with {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20:N0} MB | seconds | CPU seconds | outcome |\n| --- | --- | --- | --- |"
        );
        int missed = cases.Count(each => !IsRefused(each, path));
        File.Delete(path);
        return missed == 0 ? 0 : 1;
    }

    private static bool IsRefused(Case past, string path)
    {
        using (
            var writer = new StreamWriter(
                past.IsPacked ? new GZipStream(File.Create(path), CompressionLevel.Optimal) : File.Create(path),
                new UTF8Encoding(false)
            )
        )
        {
            writer.Write(past.Start);
            for (int piece = 0; piece < past.Pieces; piece++)
                writer.Write(past.Piece(piece));
        }

        GC.Collect();
        (long started, TimeSpan used) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        string outcome = "accepted";
        try
        {
            DataLoader.Load(past.Elements, past.Sets);
        }
        catch (InputException refusal)
        {
            outcome =
                refusal.Message.Contains("past the limit") && refusal.Message.Contains(past.Limit)
                    ? "refused"
                    : refusal.Message;
        }

        Console.WriteLine(
            $"| {past.Limit} | {Stopwatch.GetElapsedTime(started).TotalSeconds:F2} | {(Environment.CpuUsage.TotalTime - used).TotalSeconds:F2} | {outcome} |"
        );
        return outcome == "refused";
    }

    private sealed record Case(
        string Limit,
        ElementsSpec Elements,
        SetsSpec Sets,
        string Start,
        int Pieces,
        Func<int, string> Piece,
        bool IsPacked = false
    );
}
