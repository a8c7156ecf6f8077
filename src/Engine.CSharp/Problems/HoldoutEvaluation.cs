namespace FairCoverage.Engine;

/// <summary>How a selection fares on the rows that the solver did not see.</summary>
public sealed class HoldoutEvaluation
{
    private HoldoutEvaluation() { }

    /// <summary>The number of those rows.</summary>
    public int Rows { get; private init; }

    /// <summary>The weight that is covered.</summary>
    public double Objective { get; private init; }

    /// <summary>That weight as a share of all of theirs.</summary>
    public double CoveredShare { get; private init; }

    /// <summary>As <see cref="Evaluation.Ratio"/>. Proportions of the population are those of these rows.</summary>
    public double? Ratio { get; private init; }

    /// <summary>
    /// A 95% interval for the ratio in the population that the rows sample, each as one draw with its count as its
    /// sampling weight.
    /// </summary>
    public RatioInterval RatioInterval { get; private init; } = new(1, null);

    /// <summary>The figures for each color.</summary>
    public IReadOnlyList<ColorCoverage> Colors { get; private init; } = [];

    /// <summary>The figures of each further attribute, with their intervals.</summary>
    public IReadOnlyList<AttributeCoverage> Attributes { get; private init; } = [];

    internal static HoldoutEvaluation Of(Problem unseen, int[] sets)
    {
        Instance instance = unseen.Instance;
        Evaluation figures = Evaluator.Evaluate(unseen, sets);
        bool[] isCovered = Evaluator.CoveredRows(unseen, sets);
        RatioInterval[] intervals =
        [
            .. instance.Colors.Groups.Select(group => RatioConfidence.Of(unseen, group, isCovered, figures.Covered)),
        ];
        return new HoldoutEvaluation
        {
            Rows = instance.RowCount,
            Objective = figures.Objective,
            CoveredShare = instance.TotalValue > 0 ? Math.Min(1, figures.Objective / instance.TotalValue) : 0,
            Ratio = figures.Ratio,
            RatioInterval = intervals[instance.Colors.Lead],
            Colors = figures.Colors,
            Attributes =
            [
                .. figures.Attributes.Select(
                    (attribute, index) => attribute with { RatioInterval = intervals[index + 1] }
                ),
            ],
        };
    }
}
