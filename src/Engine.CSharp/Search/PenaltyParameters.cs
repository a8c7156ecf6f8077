namespace FairCoverage.Engine.Search;

/// <summary>The numbers that tune how hard <see cref="PenaltyManager"/> pushes toward the rules.</summary>
internal static class PenaltyParameters
{
    /// <summary>
    /// The factor on the pressure for each step outside the rules. More returns sooner, and explores less.
    /// </summary>
    public const double Rise = 1.03;

    /// <summary>
    /// How far a step moves a color's price. More corrects a poor price sooner, and unsettles a good one.
    /// </summary>
    public const double Drift = 0.01;

    /// <summary>
    /// The pressure starts at no less than this. Less keeps the landscape smooth, and takes longer to be valid.
    /// </summary>
    public const double LeastFirstPressure = 0.1;

    /// <summary>And up to this much more, so that the searches of a generation differ.</summary>
    public const double FirstPressureSpread = 0.4;

    /// <summary>
    /// The usual balance of invalid and valid steps. More crosses wider invalid gaps, and records less.
    /// </summary>
    public const double StepsOutsidePerInside = 3;

    /// <summary>Each search draws its own balance, up to this factor either way.</summary>
    public const double BalanceSpread = 4;

    /// <summary>Keeps the pressure near enough to recover quickly after a long valid stretch.</summary>
    public const double LeastPressure = 0.005;

    /// <summary>Keeps the coverage from vanishing beside the penalty in single precision.</summary>
    public const double MostPressure = 1e4;

    /// <summary>
    /// Where the pressure on the budget starts. More keeps to it sooner; less tries dearer selections.
    /// </summary>
    public const double FirstCostPressure = 0.3;

    /// <summary>As <see cref="LeastPressure"/>, for the budget.</summary>
    public const double LeastCostPressure = 0.01;

    /// <summary>As <see cref="MostPressure"/>, for the budget.</summary>
    public const double MostCostPressure = 1e6;

    /// <summary>
    /// The first penalty for missing a limit, as a share of a set's worth. More keeps to the limits; less crosses them.
    /// </summary>
    public const double FirstLimitPressure = 0.2;

    /// <summary>As <see cref="LeastPressure"/>, for the limits.</summary>
    public const double LeastLimitPressure = 0.01;

    /// <summary>
    /// As <see cref="Rise"/>, for the limits. It is steeper, since a miss says little of what mending it costs.
    /// </summary>
    public const double LimitRise = 1.15;

    /// <summary>
    /// What the least share counts for beside the coverage while it is the goal. Less lets coverage steer too.
    /// </summary>
    public const double ShareEmphasis = 30;

    /// <summary>
    /// The least weight of a color in the mean share, beside an equal one. More watches the colors that have room.
    /// </summary>
    public const double LeastShareWeight = 0.02;

    /// <summary>
    /// The share of all elements that the budget is taken to be worth when the LP puts no price on it.
    /// </summary>
    public const double UnpricedBudgetWorth = 0.05;
}
