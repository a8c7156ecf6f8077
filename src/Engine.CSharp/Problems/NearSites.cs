using static System.FormattableString;

namespace FairCoverage.Engine;

/// <summary>The sites that <see cref="Rules.Apart"/> keeps from being chosen together.</summary>
internal static class NearSites
{
    private const int MostPairs = 25_000_000;

    /// <summary>Cliques only tighten the LP, so the search for them ends after this much work.</summary>
    private const long CliqueWork = 200_000_000;

    /// <summary>For each site those that are too near it, nearest first.</summary>
    /// <exception cref="InvalidProblemException">There are too many.</exception>
    public static SparseRows Of(Instance instance, Rules rules)
    {
        SitePositions sites = rules.Sites!;
        double apart = rules.Apart!.Value;
        double[][] positions =
        [
            .. instance.SetNames.Select(name => Normalized(sites.Metric, [.. sites.Positions[name]])),
        ];
        HashSet<int> required = [.. rules.Require.Select(instance.IndexOfSet)];

        // Strips along the first axis, each sorted along the second, so that only a box around each site is measured.
        double height = Balls.FirstAxisReach(sites.Metric, apart);
        double StripOf(int site) => Math.Floor(positions[site][0] / height);
        Dictionary<double, int[]> strips = Enumerable
            .Range(0, positions.Length)
            .GroupBy(StripOf)
            .ToDictionary(strip => strip.Key, strip => strip.OrderBy(site => positions[site][1]).ToArray());

        long pairs = 0;
        return SparseRows.Of(
            positions.Select(
                (position, site) =>
                {
                    var near = new List<(double Distance, int Site)>();
                    (double low, double high) = SecondAxisRange(sites.Metric, position, height);
                    foreach (double strip in new[] { StripOf(site) - 1, StripOf(site), StripOf(site) + 1 }.Distinct())
                    {
                        int[] others = strips.GetValueOrDefault(strip, []);
                        for (
                            int at = FirstAtOrAbove(others, positions, low);
                            at < others.Length && positions[others[at]][1] <= high;
                            at++
                        )
                        {
                            int other = others[at];
                            double distance = Balls.Distance(
                                sites.Metric,
                                positions[Math.Min(site, other)],
                                positions[Math.Max(site, other)]
                            );
                            if (
                                other != site
                                && distance < apart
                                && !(required.Contains(site) && required.Contains(other))
                            )
                            {
                                near.Add((distance, other));
                            }
                        }
                    }

                    pairs += near.Count;
                    return pairs > 2L * MostPairs
                        ? throw TooMany()
                        : near.Order().Select(other => other.Site).ToArray();
                }
            )
        );
    }

    /// <summary>Grows a clique around each site, from its nearest neighbors outward.</summary>
    public static int[][] Cliques(SparseRows conflicts)
    {
        var cliques = new List<int[]>();
        var seen = new HashSet<ulong>();
        var conflictsWithClique = new int[conflicts.Count];
        long work = 0;
        for (int site = 0; site < conflicts.Count && work < CliqueWork; site++)
        {
            List<int> clique = [site];
            foreach (int other in conflicts[site])
                conflictsWithClique[other] = 1;
            foreach (int other in conflicts[site])
            {
                if (conflictsWithClique[other] < clique.Count)
                    continue;
                clique.Add(other);
                foreach (int next in conflicts[other])
                    conflictsWithClique[next]++;
                work += conflicts[other].Length;
            }

            if (
                clique.Count > 1
                && seen.Add(clique.Aggregate(0UL, (hash, member) => hash + Rng.Mix((ulong)member + 1)))
            )
            {
                cliques.Add([.. clique]);
            }
        }

        return [.. cliques];
    }

    /// <summary>Longitudes may be given from 0 to 360.</summary>
    private static double[] Normalized(Metric metric, double[] position) =>
        metric == Metric.Globe ? [position[0], Math.IEEERemainder(position[1], 360)] : position;

    private static (double Low, double High) SecondAxisRange(Metric metric, double[] position, double height)
    {
        if (metric != Metric.Globe)
            return (position[1] - height, position[1] + height);

        // Near a pole or the date line, any longitude may be near.
        double width = height / Math.Cos(double.DegreesToRadians(Math.Min(90, Math.Abs(position[0]) + height)));
        return Math.Abs(position[1]) + width < 180 && Math.Abs(position[0]) + height < 89
            ? (position[1] - width, position[1] + width)
            : (double.NegativeInfinity, double.PositiveInfinity);
    }

    private static int FirstAtOrAbove(int[] sites, double[][] positions, double least)
    {
        int low = 0;
        for (int high = sites.Length; low < high; )
        {
            int middle = (low + high) / 2;
            if (positions[sites[middle]][1] < least)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }

    private static InvalidProblemException TooMany() =>
        new([
            new(
                "select.apart",
                Invariant($"More than {MostPairs:N0} pairs of sites are too near each other. ")
                    + "Use fewer candidate sites or a shorter distance."
            ),
        ]);
}
