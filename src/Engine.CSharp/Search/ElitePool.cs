using static FairCoverage.Engine.Search.SearchParameters;

namespace FairCoverage.Engine.Search;

/// <summary>The best selections found that differ enough from each other, best first.</summary>
internal sealed class ElitePool
{
    private readonly List<Evaluation> members = [];

    public IReadOnlyList<Evaluation> Members => members;

    /// <summary>Selections that differ in no more than this share of their sets compete for one place.</summary>
    public double TwinShare { get; set; } = TwinDistance;

    /// <summary>A selection competes with those that are nearly the same, or else with the worst.</summary>
    public void Offer(Evaluation selection)
    {
        int near = (int)(selection.Sets.Length * TwinShare);
        List<Evaluation> twins = [.. members.Where(member => Distance(member.Sets, selection.Sets) <= near)];
        if (!twins.All(selection.IsBetterThan))
            return;
        members.RemoveAll(twins.Contains);
        int place = members.FindIndex(selection.IsBetterThan);
        members.Insert(place < 0 ? members.Count : place, selection);
        if (members.Count > EliteCapacity)
            members.RemoveAt(EliteCapacity);
    }

    /// <summary>A random member, more often a good one.</summary>
    public Evaluation Draw(Rng rng) => members[Math.Min(rng.Next(members.Count), rng.Next(members.Count))];

    private static int Distance(int[] left, int[] right) =>
        Math.Max(left.Length, right.Length) - left.Count(set => Array.BinarySearch(right, set) >= 0);
}
