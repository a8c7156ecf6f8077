using System.Text.Json;
using FairCoverage.Benchmarks.Shared;

namespace FairCoverage.Benchmarks.Comparisons;

/// <summary>A published faircov as a user runs it, from start to exit.</summary>
internal static class WholeProcess
{
    private const int BadInput = 2;
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <summary>One row for each model, solved with the given flags.</summary>
    public static int Solve(string faircov, string folder, string[] flags)
    {
        Markdown.Header("model", "status", "objective", "upper bound", "gap", "solving", "whole process", "memory");
        foreach ((string name, string path) in ModelFolder.List(folder))
        {
            ChildProcess run = ChildProcess.Run(faircov, ["solve", path, "--json", .. flags], Patience);
            JsonElement result = JsonElement.Parse(run.Output);
            string solving = Figure(result.GetProperty("seconds"), "solve", "0.00");
            Markdown.Row(
                name,
                $"{result.GetProperty("status")}",
                Figure(result, "objective", "N0"),
                Figure(result, "upperBound", "N0"),
                Figure(result, "gap", "0.00%"),
                $"{solving} s",
                $"{run.Seconds:0.00} s",
                $"{run.PeakMegabytes:N0} MB"
            );
        }

        return 0;
    }

    /// <summary>One row for each model and each algorithm that applies to it.</summary>
    public static int Algorithms(string faircov, string folder)
    {
        Markdown.Header("model", "algorithm", "status", "objective", "ratio", "sets", "whole process", "memory");
        foreach ((string name, string path) in ModelFolder.List(folder))
        {
            foreach (string algorithm in Enum.GetNames<Engine.Algorithm>().Select(known => known.ToLowerInvariant()))
            {
                ChildProcess run = ChildProcess.Run(
                    faircov,
                    ["solve", path, "--json", "--algorithm", algorithm],
                    Patience
                );
                if (run.ExitCode == BadInput)
                    continue;
                JsonElement result = JsonElement.Parse(run.Output);
                Markdown.Row(
                    name,
                    algorithm,
                    $"{result.GetProperty("status")}",
                    Figure(result, "objective", "N0"),
                    Figure(result, "ratio", "0.000"),
                    $"{result.GetProperty("selected").GetArrayLength()}",
                    $"{run.Seconds:0.0} s",
                    $"{run.PeakMegabytes:N0} MB"
                );
            }
        }

        return 0;
    }

    /// <summary>One row for each model: its frontier beside one default solve.</summary>
    public static int Frontier(string faircov, string folder)
    {
        Markdown.Header("model", "points", "largest gap", "frontier", "one solve", "frontier / solve");
        foreach ((string name, string path) in ModelFolder.List(folder))
        {
            ChildProcess solve = ChildProcess.Run(faircov, ["solve", path, "--json"], Patience);
            ChildProcess frontier = ChildProcess.Run(faircov, ["frontier", path, "--json"], Patience);
            JsonElement[] points = [.. JsonElement.Parse(frontier.Output).GetProperty("points").EnumerateArray()];
            Markdown.Row(
                name,
                $"{points.Length}",
                $"{points.Max(point => Number(point, "gap")):0.00%}",
                $"{frontier.Seconds:0.00} s",
                $"{solve.Seconds:0.00} s",
                $"{frontier.Seconds / solve.Seconds:0.0}"
            );
        }

        return 0;
    }

    private static double? Number(JsonElement result, string key) =>
        result.GetProperty(key) is { ValueKind: JsonValueKind.Number } number ? number.GetDouble() : null;

    private static string Figure(JsonElement result, string key, string format) =>
        Number(result, key)?.ToString(format, null) ?? "none";
}
