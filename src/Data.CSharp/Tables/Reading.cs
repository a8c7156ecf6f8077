using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Tables;

/// <summary>What all the tables of one load share.</summary>
internal sealed class Reading(int threads, CancellationToken cancellation, QueryLog? queries = null)
{
    private readonly List<string> warnings = [];
    private readonly List<string> files = [];
    private readonly HashSet<string> seenWarnings = [];
    private readonly HashSet<string> seenFiles = [];

    public int Threads => threads;

    public CancellationToken Cancellation => cancellation;

    public QueryLog Queries { get; } = queries ?? new QueryLog();

    public IReadOnlyList<string> Warnings => warnings;

    public IReadOnlyList<string> Files => files;

    /// <summary>Adds a warning once, though a file may be read for several purposes.</summary>
    public void Warn(Place place, string message) => Add($"{place}: {message}");

    public void NoteFile(string path)
    {
        string full = Path.GetFullPath(path);
        if (seenFiles.Add(full))
            files.Add(full);
    }

    /// <summary>Adds the warnings and files that another has gathered so far.</summary>
    public void Include(Reading other, Func<string, string>? reword = null)
    {
        other.warnings.ForEach(warning => Add(reword?.Invoke(warning) ?? warning));
        other.files.ForEach(NoteFile);
    }

    private void Add(string warning)
    {
        if (seenWarnings.Add(warning))
            warnings.Add(warning);
    }
}
