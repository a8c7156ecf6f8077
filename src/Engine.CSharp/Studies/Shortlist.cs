using FairCoverage.Engine.Auto;

namespace FairCoverage.Engine.Studies;

/// <summary>
/// The best few valid selections met: by goal, then frequency, then coverage, then the names of their sets.
/// </summary>
internal sealed class Shortlist(Problem problem, int capacity)
{
    private readonly List<Evaluation> members = [];

    public IReadOnlyList<Evaluation> Members => members;

    public int Capacity => capacity;

    /// <summary>The one to beat; null while there is room.</summary>
    public Evaluation? Last => members.Count == capacity ? members[^1] : null;

    public void Offer(Evaluation selection)
    {
        if (!selection.IsValid)
            return;
        int place = members.BinarySearch(selection, Comparer<Evaluation>.Create(Compare));
        if (place >= 0)
            return;
        members.Insert(~place, selection);
        if (members.Count > capacity)
            members.RemoveAt(capacity);
    }

    private int Compare(Evaluation first, Evaluation second)
    {
        int order = (GoalThresholds.Compare(problem, second, first), second.Frequency, second.Objective).CompareTo(
            (0, first.Frequency, first.Objective)
        );
        return order != 0
            ? order
            : first.Selected.ToArray().AsSpan().SequenceCompareTo([.. second.Selected], StringComparer.Ordinal);
    }
}
