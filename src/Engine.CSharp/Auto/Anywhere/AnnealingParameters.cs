namespace FairCoverage.Engine.Auto;

/// <summary>The numbers that tune <see cref="Annealing"/>.</summary>
internal static class AnnealingParameters
{
    /// <summary>Independent chains. More use more cores, and depend less on luck.</summary>
    public const int Chains = 2;

    /// <summary>
    /// How often temperature and penalty change. More follows the chain more closely, with fewer moves between.
    /// </summary>
    public const int PenaltyUpdates = 2_000;

    /// <summary>As a share of a ball's worth. More rearranges the balls further, and loses more of the start.</summary>
    public const double FirstTemperature = 0.03;

    /// <summary>The last temperature over the first. Less polishes more, and explores for less of the time.</summary>
    public const double Cooling = 0.1;

    /// <summary>The share of moves to anywhere. More finds new places, and most of them are refused.</summary>
    public const double JumpShare = 0.05;

    /// <summary>As a share of the radius. Shorter moves are accepted more often, and change less.</summary>
    public const double ShortestStride = 0.02;

    /// <summary>The factor on the penalty while the chain is invalid.</summary>
    public const double PenaltyRise = 1.02;

    /// <summary>And while it is valid. The two keep it valid a third of the time, on the edge of the rules.</summary>
    public const double PenaltyFall = 0.96;
}
