namespace FairCoverage.Engine.Auto;

/// <summary>When a search gained what, by counted work.</summary>
internal sealed class GainHistory
{
    private readonly List<(long Work, double Objective)> gains = [];

    /// <summary>The work at the last gain of any size, also of one that only came nearer to being valid.</summary>
    public long LastWork => gains is [.., var last] ? last.Work : 0;

    public void Record(long work, Evaluation best) =>
        gains.Add((work, best.IsValid ? best.Objective : double.NegativeInfinity));

    /// <summary>The work by which the search had come within this share of an objective.</summary>
    public long WorkToNear(double objective, double share) =>
        gains
            .Where(gain => gain.Objective >= objective * (1 - share))
            .Select(gain => gain.Work)
            .FirstOrDefault(LastWork);
}
