using System.Numerics;
using static System.FormattableString;

namespace FairCoverage.Engine.Formulations;

/// <summary>The problem itself as an integer program.</summary>
internal static class IntegerFormulation
{
    /// <summary>Past this, a row for every membership costs a solver more than its tighter relaxation saves.</summary>
    private const int MaxCoveringRows = 200_000;

    /// <summary>Whole-number fairness takes a row for each ordered pair of colors.</summary>
    private const int MaxPairedColors = 32;

    /// <summary>Up to here a solver's relative tolerance of 1e-6 is less than one element.</summary>
    private const long MaxWholeCount = 500_000;

    /// <summary>Up to here the rounding of doubles in a row stays far below a solver's tolerance.</summary>
    private const long MaxWholeActivity = 1_000_000_000;

    /// <summary>
    /// Rows that do not fit small whole numbers are loosened by <paramref name="margin"/>, so that a solver's
    /// rounding cannot cut off a valid selection. It may then accept some that are not valid.
    /// </summary>
    public static LinearProgram Build(Problem problem, double margin = 0, Run? run = null)
    {
        Instance instance = problem.Instance;
        var program = new ProgramBuilder(Formulation.IntegerProgram, run);
        SetRules.AddVariables(program, problem, isInteger: true, fixedAt: set =>
            problem.Costs?[set] > problem.Rules.Budget ? 0 : null
        );
        SetRules.AddRows(program, problem, margin);
        Covering covering = instance.MembershipCount <= MaxCoveringRows ? Covering.EachSet : Covering.Summed;
        if (problem.IgnoresColors)
            covering = Covering.None;
        CoveredTerms covered = ElementRows.Add(program, problem, covering, isInteger: true);
        GoalRows.Add(program, problem, covered, margin);
        foreach (Band band in problem.IgnoresColors ? [] : problem.Fairness.Bands)
            AddBand(program, problem, band, covered.ByColor, margin);
        return program.Build();
    }

    /// <summary>
    /// The greatest fraction that is at most <paramref name="limit"/> among those with a numerator and denominator
    /// up to the given ones. Counts that small keep the one limit exactly when they keep the other.
    /// </summary>
    public static (long Numerator, long Denominator) FractionBelow(
        Fraction limit,
        long maxNumerator,
        long maxDenominator
    )
    {
        // A walk down the Stern-Brocot tree, in which low ≤ limit < high are always neighbors.
        (long Top, long Bottom) low = (0, 1);
        (long Top, long Bottom) high = (1, 0);
        while (low.Top + high.Top <= maxNumerator && low.Bottom + high.Bottom <= maxDenominator)
        {
            BigInteger below = (limit.Numerator * low.Bottom) - (limit.Denominator * low.Top);
            BigInteger above = (limit.Denominator * high.Top) - (limit.Numerator * high.Bottom);
            if (below.IsZero)
                break;
            if (below >= above)
                low = Toward(low, high, below / above);
            else
                high = Toward(high, low, (above - 1) / below);
        }

        return low;

        (long, long) Toward((long Top, long Bottom) from, (long Top, long Bottom) to, BigInteger steps)
        {
            if (to.Top > 0)
                steps = BigInteger.Min(steps, (maxNumerator - from.Top) / to.Top);
            if (to.Bottom > 0)
                steps = BigInteger.Min(steps, (maxDenominator - from.Bottom) / to.Bottom);
            return (from.Top + ((long)steps * to.Top), from.Bottom + ((long)steps * to.Bottom));
        }
    }

    private static void AddBand(
        ProgramBuilder program,
        Problem problem,
        Band band,
        List<LpTerm>[] covered,
        double margin
    )
    {
        Levels.NoteColors(program, problem.Instance, band);
        foreach (int color in band.IsLimited ? band.Group.Colors : [])
        {
            program
                .Terms(covered[color].Select(term => term with { Coefficient = 1 }))
                .End(new("present", color), LpRelation.AtLeast, 1);
        }

        long[] reach = [.. covered.Select(terms => Math.Max(1, (long)terms.Sum(term => term.Coefficient)))];
        if (band.Group.Count <= MaxPairedColors && reach[band.First..band.End].Max() <= MaxWholeCount)
            AddWholeFairness(program, problem, band, covered, reach, margin);
        else
            AddScaledFairness(program, problem, band, covered, reach, margin);
    }

    private static void AddWholeFairness(
        ProgramBuilder program,
        Problem problem,
        Band band,
        List<LpTerm>[] covered,
        long[] reach,
        double margin
    )
    {
        Dictionary<int, int> p = band.Group.Colors.ToDictionary(
            color => color,
            color => program.Variable(Invariant($"p{color + 1}"), 0, reach[color], isInteger: true)
        );
        if (band.First == 0)
            program.Note("p: the number of covered elements of a color.");
        BigInteger[] parts = problem.Fairness.Parts;
        Fraction ratio = band.ExactMaxRatio;
        foreach (int color in band.Group.Colors)
        {
            program.Terms(covered[color]).Term(p[color], -1).End(new("count", color), LpRelation.Exactly, 0);
            if (problem.Floors[color] > 0)
                program.Term(p[color], 1).End(new("min_covered", color), LpRelation.AtLeast, problem.Floors[color]);
            foreach (int other in band.Group.Colors.Where(other => band.IsLimited && other != color))
            {
                var limit = new Fraction(ratio.Numerator * parts[color], ratio.Denominator * parts[other]);
                (long top, long bottom) = FractionBelow(limit, reach[color], reach[other]);
                bool fits = Math.Max(bottom * reach[color], top * reach[other]) <= MaxWholeActivity;
                double unit = fits ? 1 : Math.Max(top, bottom);
                program
                    .Term(p[color], bottom / unit)
                    .Term(p[other], -top / unit)
                    .End(new("ratio", color, other), LpRelation.AtMost, fits ? 0 : margin);
            }
        }
    }

    private static void AddScaledFairness(
        ProgramBuilder program,
        Problem problem,
        Band band,
        List<LpTerm>[] covered,
        long[] reach,
        double margin
    )
    {
        const double Top = 1000;
        const double Tiny = 1e-6;
        double[] target = problem.Fairness.Target;
        double unit = band.Group.Colors.Min(color => reach[color] / target[color]) / Top;
        double ratio = band.MaxRatio;
        string name = Levels.NameOfLevel(band);
        int t = program.Variable(name, 0, Top);
        program.Note(Invariant($"{name}: the least over the colors of covered elements / (target share * {unit})."));
        foreach (int color in band.Group.Colors)
        {
            // Each row gets the scale of its own limit. A term that passes the limit alone is cut down, to the same
            // effect.
            if (band.IsLimited)
            {
                AddRow("least", LpRelation.AtLeast, 1 / (unit * target[color]), -1, 0);
                AddRow("most", LpRelation.AtMost, 1 / (unit * target[color] * ratio), -1, 0);
            }

            if (problem.Floors[color] > 0)
                AddRow("min_covered", LpRelation.AtLeast, Top / problem.Floors[color], 0, Top);

            void AddRow(string kind, LpRelation relation, double perElement, double timesT, double limit)
            {
                LpTerm[] terms =
                [
                    .. covered[color]
                        .Select(term => term with { Coefficient = Math.Min(2 * Top, term.Coefficient * perElement) }),
                ];

                // A solver may take tiny coefficients for 0.
                double slack =
                    margin == 0
                        ? 0
                        : (margin * Top) + terms.Sum(term => term.Coefficient < Tiny ? term.Coefficient : 0);
                program
                    .Terms(terms)
                    .Term(t, timesT)
                    .End(new(kind, color), relation, relation == LpRelation.AtMost ? limit + slack : limit - slack);
            }
        }
    }
}
