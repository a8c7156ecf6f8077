namespace FairCoverage.Data.Tables;

/// <summary>Counts what one load, and what is solved on it, asks of SQL engines.</summary>
internal sealed class QueryLog(IProgress<string>? progress = null)
{
    private long rowsFetched;
    private int passes;

    /// <summary>Told the name of each pass that no solver asks for.</summary>
    public Action<string>? Announce { get; } = progress is null ? null : progress.Report;

    /// <summary>The engine that has the elements, and their rows; null if none has.</summary>
    public (string Engine, long Rows)? Elements { get; set; }

    public SourceUse? Use =>
        Elements is var (engine, rows) ? new SourceUse(engine, rows, Interlocked.Read(ref rowsFetched), passes) : null;

    /// <summary>Returns the number of the pass, from 1.</summary>
    public int CountPass() => Interlocked.Increment(ref passes);

    public void CountRow() => Interlocked.Increment(ref rowsFetched);
}
