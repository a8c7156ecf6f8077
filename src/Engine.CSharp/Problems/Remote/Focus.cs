namespace FairCoverage.Engine;

/// <summary>
/// The few sets through which remote rows are looked at. That is exact for every selection which has all the leading
/// sets, and no others but open ones.
/// </summary>
/// <param name="Leading">Taken to be chosen, in this order. The more rows they hold, the fewer groups are left.</param>
/// <param name="Open">Told apart in every row that no leading set holds.</param>
internal sealed record Focus(int[] Leading, int[] Open)
{
    public IEnumerable<int> Sets => Leading.Concat(Open);

    public bool Holds(IReadOnlyCollection<int> selection) =>
        !Leading.Except(selection).Any() && !selection.Except(Sets).Any();
}
