namespace FairCoverage.Engine;

/// <summary>The elements of an instance that stay in a SQL engine, with the sample and the view last fetched.</summary>
/// <param name="rows">The elements.</param>
/// <param name="usual">For the passes that no solver asks for.</param>
internal sealed class RemoteElements(IRemoteRows rows, PassControl usual)
{
    /// <summary>Enough to order the sets of one selection, and to judge the size of its view.</summary>
    private const long RowsForPlanning = 100_000;

    private volatile FocusPlanner? planner;
    private volatile RemoteView? latest;

    public IRemoteRows Rows => rows;

    /// <exception cref="InvalidProblemException">The problem's elements are remote.</exception>
    public static void Refuse(Problem problem, string what)
    {
        if (problem.Instance.Remote is { } remote)
            throw new InvalidProblemException([new("elements.fetch_rows", remote.Refusal(what))]);
    }

    /// <summary>Words for refusing what needs the elements in memory.</summary>
    public string Refusal(string what) =>
        FormattableString.Invariant(
            $"{what} needs the elements in memory, but their {rows.Totals.Rows:N0} rows stay in the SQL engine. "
        ) + "Do without it, or raise fetch_rows.";

    public (Instance Sample, FocusPlanner Planner) Sample(
        long wanted,
        long seed,
        Emphasis? emphasis,
        PassControl control
    )
    {
        Instance sample = rows.Sample(Math.Min(wanted, rows.FetchRows), seed, emphasis, control);
        return (sample, planner = new FocusPlanner(sample, rows));
    }

    public RemoteView Look(Focus focus, PassControl control) =>
        latest = new RemoteView(focus, rows.View(focus, control), rows.SetSizes);

    /// <summary>A view that is exact for a selection, and has its sets as nearly largest first as fits.</summary>
    public RemoteView LookAt(int[] selection, PassControl control)
    {
        if (Math.ScaleB(1, selection.Length) <= Math.Min(rows.FetchRows, RowsForPlanning))
            return Look(new Focus([], selection), control);
        FocusPlanner known = planner ?? Sample(RowsForPlanning, seed: 1, null, control).Planner;
        return Look(known.Around(known.LargestFirst(selection), []), control);
    }

    public Evaluation Evaluate(Problem problem, int[] selection) =>
        (latest is { } view && view.Focus.Holds(selection) ? view : LookAt(selection, usual)).Evaluate(
            problem,
            selection
        );
}
