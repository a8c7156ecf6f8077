using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace FairCoverage.Engine;

/// <summary>One call of the solver: its options, clock, cancellation and progress.</summary>
internal sealed class Run(
    SolveOptions options,
    IProgress<SolveProgress>? progress = null,
    CancellationToken cancellation = default
)
{
    /// <summary>Work is counted in steps of about a nanosecond on one core; this is a second's worth.</summary>
    public const long WorkPerSecond = 1_000_000_000;

    private const int PollMilliseconds = 10;

    /// <summary>How long a step that should have stopped gets to hand over what it has.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(200);

    private readonly long started = Stopwatch.GetTimestamp();

    public SolveOptions Options { get; } = options;

    public CancellationToken Cancellation { get; } = cancellation;

    public int Threads { get; } = Math.Min(options.Threads ?? int.MaxValue, Environment.ProcessorCount);

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    public TimeSpan? TimeLeft => Options.TimeLimit - Elapsed;

    /// <summary>
    /// True once the time is up or the caller has cancelled. Long loops must ask every few milliseconds.
    /// </summary>
    public bool MustStop => Cancellation.IsCancellationRequested || Elapsed >= Options.TimeLimit;

    /// <summary>Why the run was cut short, if it was.</summary>
    public StopReason? CutShortBy
    {
        get
        {
            if (Cancellation.IsCancellationRequested)
                return StopReason.Interrupt;
            return MustStop ? StopReason.Time : null;
        }
    }

    /// <summary>Why a run ends that has used all it was allowed.</summary>
    public StopReason SpentBy => Options.TimeLimit is null ? StopReason.Effort : StopReason.Time;

    /// <summary>
    /// The work allowed to a step that gets so many seconds at effort 1. With a time limit only the clock ends it.
    /// </summary>
    public long Allowance(double seconds) =>
        Options.TimeLimit is null
            ? (long)Math.Min(seconds * Options.Effort * WorkPerSecond, long.MaxValue / 4)
            : long.MaxValue / 4;

    /// <summary>Whether a step that gives nothing until it ends is likely to end in time.</summary>
    public bool HasTimeFor(long work) => !MustStop && !(TimeLeft?.TotalSeconds + 0.2 < (double)work / WorkPerSecond);

    /// <summary>
    /// A generator of its own for each stream number, so that results do not depend on which thread draws first.
    /// </summary>
    public Rng Random(long stream) => new(Options.Seed, stream);

    /// <summary>A run for an inner problem, which ends when this one must and reports nothing.</summary>
    public Run Inner(SolveOptions inner)
    {
        TimeSpan? limit = inner.TimeLimit < TimeLeft || TimeLeft is null ? inner.TimeLimit : TimeLeft;
        return new Run(
            inner with
            {
                TimeLimit = limit,
                Threads = Math.Min(Threads, inner.Threads ?? Threads),
            },
            null,
            Cancellation
        );
    }

    /// <summary>A run that reports as this one does, and ends after a share of the time that is left.</summary>
    public Run Part(double share) =>
        new(Options with { TimeLimit = TimeLeft * share }, progress is null ? null : new Relay(this), Cancellation);

    public void Report(string phase, double? objective, double? bound) =>
        progress?.Report(new SolveProgress(phase, objective, bound, Elapsed));

    /// <summary>
    /// Runs a step that does not read the clock often enough. If it is still going a moment after the run must stop, it
    /// is left to end by itself on its own thread, and this returns false.
    /// </summary>
    public bool Await(Action step, Action? interrupt = null)
    {
        if (Options.TimeLimit is null && !Cancellation.CanBeCanceled)
        {
            step();
            return true;
        }

        Task work = Task.Factory.StartNew(
            step,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        TimeSpan? giveUpAt = null;
        while (Task.WaitAny([work], PollMilliseconds, CancellationToken.None) < 0)
        {
            if (!MustStop)
                continue;
            if (Elapsed > (giveUpAt ??= Elapsed + Grace))
                return false;
            interrupt?.Invoke();
        }

        work.GetAwaiter().GetResult();
        return true;
    }

    /// <summary>Runs independent jobs on the allowed threads, taking them in order.</summary>
    public void ForEach(int count, Action<int> job)
    {
        int next = -1;
        void Drain()
        {
            for (int index; (index = Interlocked.Increment(ref next)) < count; )
                job(index);
        }

        if (Threads == 1 || count <= 1)
        {
            Drain();
            return;
        }

        try
        {
            Parallel.For(0, Math.Min(Threads, count), _ => Drain());
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }

    private sealed class Relay(Run outer) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => outer.Report(value.Phase, value.Objective, value.UpperBound);
    }
}
