using System.Text.Json;
using System.Text.RegularExpressions;
using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Formats;

/// <summary>
/// What Databricks notes beside the parts of a folder. A job writes <c>_started_ID</c>, then parts with
/// <c>-tid-ID-</c> in their names, and last <c>_committed_ID</c>, which lists the parts that it adds and removes.
/// </summary>
internal sealed partial class CommitMarkers
{
    private const string Started = "_started_";
    private const string Committed = "_committed_";

    private readonly HashSet<string> jobs = [];
    private readonly HashSet<string> added = [];
    private readonly HashSet<string> removed = [];

    public CommitMarkers(IEnumerable<string> paths)
    {
        foreach (string path in paths)
        {
            string name = Path.GetFileName(path);
            if (name.StartsWith(Started, StringComparison.Ordinal))
            {
                jobs.Add(name[Started.Length..]);
            }
            else if (name.StartsWith(Committed, StringComparison.Ordinal))
            {
                jobs.Add(name[Committed.Length..]);
                ReadLists(path);
            }
        }
    }

    /// <summary>The parts that the folder should have.</summary>
    public IEnumerable<string> Expected => added.Except(removed).Order(StringComparer.Ordinal);

    /// <summary>Whether a part was replaced, or is left from a job or an attempt that did not finish.</summary>
    public bool Exclude(string name) =>
        removed.Contains(name)
        || (jobs.Count > 0 && !added.Contains(name) && jobs.Contains(JobId().Match(name).Groups[1].Value));

    [GeneratedRegex("-tid-([0-9]+)")]
    private static partial Regex JobId();

    private static IEnumerable<string> NamesIn(JsonElement lists, string key) =>
        lists.TryGetProperty(key, out JsonElement names) ? names.EnumerateArray().Select(name => $"{name}") : [];

    private void ReadLists(string path)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            using var lists = JsonDocument.Parse(file);
            added.UnionWith(NamesIn(lists.RootElement, "added"));
            removed.UnionWith(NamesIn(lists.RootElement, "removed"));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new Place(path).Error(
                $"This {Committed} file should list the parts that belong to the table, but cannot be read. "
                    + "Copy the folder again when its job has finished."
            );
        }
    }
}
