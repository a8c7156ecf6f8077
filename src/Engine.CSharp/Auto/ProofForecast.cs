namespace FairCoverage.Engine.Auto;

/// <summary>
/// Guesses what a proof will cost. A tree lowers its bound by about as much for each doubling of its work. The guess
/// only divides the effort; no claim rests on it.
/// </summary>
internal sealed class ProofForecast
{
    private readonly List<(long Work, double Bound)> steps = [];

    public void Record(long work, double bound) => steps.Add((work, bound));

    /// <summary>The further work until the bound is below this. It is 0 until there is enough to judge by.</summary>
    public double WorkToReach(double wanted)
    {
        if (steps is not [.., var (work, bound)] || work < AutoParameters.LeastForecastWork)
            return 0;
        (long earlierWork, double earlierBound) = steps.LastOrDefault(step => step.Work <= work / 3, steps[0]);
        if (earlierWork == work || bound <= wanted)
            return 0;
        double fallPerDoubling = (earlierBound - bound) / Math.Log2((double)work / Math.Max(1, earlierWork));
        return work * (Math.Pow(2, (bound - wanted) / Math.Max(fallPerDoubling, 0)) - 1);
    }
}
