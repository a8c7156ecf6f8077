namespace FairCoverage.Engine;

/// <summary>A share of its own population that every color must reach.</summary>
/// <param name="Share">The share.</param>
/// <param name="IsStrict">True when it must be passed.</param>
/// <param name="IsGoal">True when only reaching it matters, and not how much is covered then.</param>
internal sealed record ShareFloor(Fraction Share, bool IsStrict, bool IsGoal)
{
    public long Of(long population) =>
        IsStrict && population > 0
            ? (long)(Share.Numerator * population / Share.Denominator) + 1
            : (long)Share.TimesRoundedUp(population);
}

/// <summary>An instance with rules that fit it.</summary>
public sealed class Problem
{
    /// <summary>Checks the rules against the instance.</summary>
    /// <exception cref="InvalidProblemException">The rules do not fit; it lists every reason.</exception>
    public Problem(Instance instance, Rules rules)
        : this(instance, Checked(instance, rules), ignoresColors: false)
    {
        Limits = SetLimits.Of(instance, rules);
        LeastCover = rules.Cover is { } cover ? instance.Precision.AtLeast(cover, instance.TotalValue) : 0;

        // On large data these take seconds and cannot be interrupted, so they are done before any clock starts.
        _ = (instance.RowsBySet, instance.Totals);
    }

    /// <summary>For problems derived from a checked one. It leaves out cover, the limits and apart.</summary>
    internal Problem(Instance instance, Rules rules, bool ignoresColors, ShareFloor? shareFloor = null)
    {
        Instance = instance;
        Rules = rules;
        IgnoresColors = ignoresColors;
        ShareFloor = shareFloor;
        Fairness = new Fairness(rules, instance);
        MinSets = rules.Exactly ?? 0;
        MaxSets = rules.Exactly ?? rules.AtMost ?? instance.SetCount;
        Required = [.. rules.Require.Select(instance.IndexOfSet).Distinct().Order()];
        IsForbidden = new bool[instance.SetCount];
        foreach (string name in rules.Forbid)
            IsForbidden[instance.IndexOfSet(name)] = true;
        Costs = rules.Costs is { } costs ? [.. instance.SetNames.Select(name => costs[name])] : null;
        MinCovered = new long[instance.ColorCount];
        foreach (ColorGroup group in ignoresColors ? [] : instance.Colors.Groups)
        {
            IReadOnlyDictionary<string, decimal> shares = rules.On(group).MinCovered;
            foreach (int color in group.Colors)
            {
                MinCovered[color] = (long)
                    Fraction
                        .Of(shares.GetValueOrDefault(instance.Colors.Names[color]))
                        .TimesRoundedUp(instance.Units[color]);
            }
        }

        ShareFloors = [.. instance.Units.Select(population => shareFloor?.Of(population) ?? 0)];
        Floors = [.. MinCovered.Zip(ShareFloors, Math.Max)];
    }

    /// <summary>The elements and sets.</summary>
    public Instance Instance { get; }

    /// <summary>What a valid selection must keep to.</summary>
    public Rules Rules { get; }

    /// <summary>The target share of each of <see cref="Instance.ColorNames"/>. They sum to 1.</summary>
    public IReadOnlyList<double> Targets => field ??= Fairness.Target[LeadBand.First..LeadBand.End];

    internal Fairness Fairness { get; }

    /// <summary>That of the colors which a result leads with.</summary>
    internal Band LeadBand => Fairness.Bands[Instance.Colors.Lead];

    /// <summary>True for plain maximum coverage: neither the ratio nor the floors apply.</summary>
    internal bool IgnoresColors { get; }

    internal int MinSets { get; }

    /// <summary>k, or the number of sets when no count limits the selection.</summary>
    internal int MaxSets { get; }

    internal int Depth => Rules.Depth;

    /// <summary>-1 where less of the goal's figure is better.</summary>
    internal int GoalSign => Rules.Goal is Goal.FewestSets or Goal.LeastCost ? -1 : 1;

    internal int[] Required { get; }

    internal bool[] IsForbidden { get; }

    internal decimal[]? Costs { get; }

    internal SetLimits? Limits { get; private init; }

    /// <summary>The least objective that keeps cover.</summary>
    internal double LeastCover { get; private init; }

    /// <summary>No valid selection has a lower objective, by cover and by what the floors are worth.</summary>
    internal double LeastObjective
    {
        get
        {
            if (Floors.All(floor => floor == 0))
                return LeastCover;
            double byFloors = Instance
                .Colors.Groups.Select(
                    (group, index) => Floors[group.First..group.End].Sum() * Instance.LeastWorthOfAUnit[index]
                )
                .Max();
            return Math.Max(LeastCover, byFloors * (1 - Instance.BoundSlack));
        }
    }

    /// <summary>The least count of each color that min_covered asks for.</summary>
    internal long[] MinCovered { get; }

    /// <summary>Set while the goal worst_off is pursued.</summary>
    internal ShareFloor? ShareFloor { get; }

    /// <summary>The least count of each color that <see cref="ShareFloor"/> asks for.</summary>
    internal long[] ShareFloors { get; }

    /// <summary>The least count of each color under all the rules.</summary>
    internal long[] Floors { get; }

    /// <summary>What each set adds to the frequency. A reduced problem keeps those of the whole.</summary>
    internal long[] SetSizes
    {
        get => field ?? Instance.Totals.Size;
        private init;
    }

    /// <summary>Scores a selection exactly.</summary>
    /// <exception cref="ArgumentException">A name is not a set of the instance.</exception>
    public Evaluation Evaluate(IEnumerable<string> selected) => Evaluator.Evaluate(this, Indices(selected));

    /// <summary>
    /// Scores balls around the given centers exactly, for an instance made by <see cref="Instance.Anywhere"/>.
    /// </summary>
    public Evaluation EvaluateCenters(IReadOnlyList<IReadOnlyList<double>> centers) =>
        Evaluator.EvaluateCenters(this, centers);

    /// <summary>
    /// The figures of an evaluated selection on the rows that were set aside; null if there are none.
    /// </summary>
    public HoldoutEvaluation? EvaluateHoldout(Evaluation selection) =>
        Instance.Holdout is { } unseen
            ? HoldoutEvaluation.Of(new Problem(unseen, Rules, ignoresColors: true), selection.Sets)
            : null;

    /// <summary>What each set of an evaluated selection adds to those before it, the largest addition first.</summary>
    public IReadOnlyList<Contribution> Contributions(Evaluation selection) => ContributionList.Of(this, selection);

    /// <summary>The most that the same rules on sets can cover, with no rule on colors or cover.</summary>
    internal Problem ColorBlind() =>
        new(Instance, Rules with { Goal = Goal.MostCovered, Cover = null }, ignoresColors: true) { Limits = Limits };

    /// <summary>With other rules on colors or on the number, names and cost of sets; cover may be dropped.</summary>
    internal Problem With(Rules rules) => Derived(Instance, rules, Limits, ShareFloor);

    internal Problem With(ShareFloor floor) => Derived(Instance, Rules, Limits, floor);

    /// <summary>The same rules, with the most coverage as the goal.</summary>
    internal Problem ForCoverage() =>
        With(Rules.WithColorRules(Instance.Colors, (_, rules) => rules) with { Goal = Goal.MostCovered });

    /// <summary>With another limit for each band.</summary>
    internal Problem WithRatios(Func<Band, decimal> limit) =>
        With(
            Rules.WithColorRules(Instance.Colors, (group, rules) =>
                rules with
                {
                    MaxRatio = limit(Fairness.Bands.First(band => band.Group == group)),
                }
            )
        );

    /// <summary>The same question of other rows, such as a sample.</summary>
    internal Problem Over(Instance rows, Rules rules) => Derived(rows, rules, Limits, ShareFloor);

    /// <summary>The same question of a view of the remote elements.</summary>
    internal Problem Over(RemoteView view) => Derived(view.Rows, Rules, Limits, ShareFloor, view.SetSizes);

    /// <summary>The same question of an instance that has only some of the sets, given by their indices here.</summary>
    internal Problem Over(Instance smaller, Rules rules, int[] sets) =>
        Derived(smaller, rules, Limits?.Among(sets), ShareFloor, [.. sets.Select(set => SetSizes[set])]);

    /// <summary>How far a tally is from the rules, given how far its sets are from theirs.</summary>
    internal Violation ViolationOf(double onSets, double value, ReadOnlySpan<long> covered)
    {
        double cover = Math.Max(0, LeastCover - value);
        return IgnoresColors
            ? new Violation(onSets, 0, 0, cover, 0)
            : new Violation(
                onSets,
                Shortfall(MinCovered, covered),
                Fairness.Excess(covered),
                cover,
                Shortfall(ShareFloors, covered)
            );
    }

    private static Rules Checked(Instance instance, Rules rules) =>
        RuleCheck.Errors(instance, rules) is { Count: > 0 } errors ? throw new InvalidProblemException(errors) : rules;

    private Problem Derived(
        Instance instance,
        Rules rules,
        SetLimits? limits,
        ShareFloor? floor,
        long[]? sizes = null
    ) =>
        new(instance, rules, IgnoresColors, floor)
        {
            Limits = limits,
            LeastCover = rules.Cover is null ? 0 : LeastCover,
            SetSizes = sizes!,
        };

    /// <summary>The most that a color lacks, as a share of its population.</summary>
    private double Shortfall(long[] floors, ReadOnlySpan<long> covered)
    {
        double most = 0;
        for (int color = 0; color < floors.Length; color++)
        {
            if (covered[color] < floors[color])
                most = Math.Max(most, (double)(floors[color] - covered[color]) / Instance.Units[color]);
        }

        return most;
    }

    private int[] Indices(IEnumerable<string> selected) =>
        [
            .. selected.Select(name =>
                Instance.IndexOfSet(name) is >= 0 and var set
                    ? set
                    : throw new ArgumentException($"There is no set \"{name}\".", nameof(selected))
            ),
        ];
}
