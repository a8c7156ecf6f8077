namespace FairCoverage.Engine.Geometry;

/// <summary>Shares a run among steps that must all get their turn. Each step is given in seconds at effort 1.</summary>
internal sealed class WorkSchedule(Run run, double secondsInAll)
{
    private const double MostScale = 20;

    private readonly double scale = run.TimeLeft is { } left
        ? Math.Clamp(left.TotalSeconds / secondsInAll, 1e-4, MostScale)
        : run.Options.Effort;

    public long Work(double seconds) => (long)Math.Min(seconds * scale * Run.WorkPerSecond, long.MaxValue / 16);

    /// <summary>
    /// A run for a step: with counted work, unless there is a time limit, of which it then gets its share.
    /// </summary>
    public Run Slice(double seconds, double effort = 1, long seedOffset = 0) =>
        run.Inner(
            new SolveOptions
            {
                Seed = unchecked(run.Options.Seed + seedOffset),
                Effort = run.Options.Effort * effort,
                TimeLimit = run.TimeLeft is null ? null : TimeSpan.FromSeconds(seconds * scale),
            }
        );
}
