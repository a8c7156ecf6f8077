namespace FairCoverage.Engine;

/// <summary>An instance with rules that fit it.</summary>
public sealed class Problem
{
    /// <summary>Checks the rules against the instance.</summary>
    /// <exception cref="InvalidProblemException">The rules do not fit; it lists every reason.</exception>
    public Problem(Instance instance, Rules rules)
        : this(instance, Checked(instance, rules), ignoresColors: false)
    {
        // On large data these take seconds and cannot be interrupted, so they are done before any clock starts.
        _ = (instance.RowsBySet, instance.Totals);
    }

    /// <summary>For problems derived from a checked one, such as one over fewer sets.</summary>
    internal Problem(Instance instance, Rules rules, bool ignoresColors)
    {
        Instance = instance;
        Rules = rules;
        IgnoresColors = ignoresColors;
        Fairness = new Fairness(rules, instance);
        MinSets = rules.Exactly ?? 0;
        MaxSets = rules.Exactly ?? rules.AtMost ?? instance.SetCount;
        Required = [.. rules.Require.Select(instance.IndexOfSet).Distinct().Order()];
        IsForbidden = new bool[instance.SetCount];
        foreach (string name in rules.Forbid)
            IsForbidden[instance.IndexOfSet(name)] = true;
        Costs = rules.Costs is { } costs ? [.. instance.SetNames.Select(name => costs[name])] : null;
        Floors = new long[instance.ColorCount];
        for (int color = 0; color < Floors.Length && !ignoresColors; color++)
        {
            if (rules.MinCovered.TryGetValue(instance.ColorNames[color], out decimal share))
                Floors[color] = (long)Fraction.Of(share).TimesRoundedUp(instance.Population[color]);
        }
    }

    /// <summary>The elements and sets.</summary>
    public Instance Instance { get; }

    /// <summary>What a valid selection must keep to.</summary>
    public Rules Rules { get; }

    /// <summary>Each color's target share. They sum to 1.</summary>
    public IReadOnlyList<double> Targets => Fairness.Target;

    internal Fairness Fairness { get; }

    /// <summary>True for plain maximum coverage: neither the ratio nor the floors apply.</summary>
    internal bool IgnoresColors { get; }

    internal int MinSets { get; }

    /// <summary>k, or the number of sets when only a budget limits the selection.</summary>
    internal int MaxSets { get; }

    internal int[] Required { get; }

    internal bool[] IsForbidden { get; }

    internal decimal[]? Costs { get; }

    /// <summary>The least number of elements of each color that min_covered asks for.</summary>
    internal long[] Floors { get; }

    /// <summary>Scores a selection exactly.</summary>
    /// <exception cref="ArgumentException">A name is not a set of the instance.</exception>
    public Evaluation Evaluate(IEnumerable<string> selected) => Evaluator.Evaluate(this, Indices(selected));

    /// <summary>
    /// Scores balls around the given centers exactly, for an instance made by <see cref="Instance.Anywhere"/>.
    /// </summary>
    public Evaluation EvaluateCenters(IReadOnlyList<IReadOnlyList<double>> centers) =>
        Evaluator.EvaluateCenters(this, centers);

    /// <summary>What each set of an evaluated selection adds to those before it, the largest addition first.</summary>
    public IReadOnlyList<Contribution> Contributions(Evaluation selection) => Evaluator.Contributions(this, selection);

    /// <summary>The same rules on the number, names and costs of sets, and none on colors.</summary>
    internal Problem ColorBlind() => new(Instance, Rules, ignoresColors: true);

    internal Problem With(Rules rules) => new(Instance, rules, IgnoresColors);

    private static Rules Checked(Instance instance, Rules rules) =>
        RuleCheck.Errors(instance, rules) is { Count: > 0 } errors ? throw new InvalidProblemException(errors) : rules;

    private int[] Indices(IEnumerable<string> selected) =>
        [
            .. selected.Select(name =>
                Instance.IndexOfSet(name) is >= 0 and var set
                    ? set
                    : throw new ArgumentException($"There is no set \"{name}\".", nameof(selected))
            ),
        ];
}
