namespace FairCoverage.Engine;

/// <summary>All the remote rows as one focus sees them, which is small enough for memory.</summary>
/// <param name="Focus">The sets.</param>
/// <param name="Rows">The merged rows.</param>
/// <param name="SetSizes">Exact for the sets of the focus.</param>
internal sealed record RemoteView(Focus Focus, Instance Rows, long[] SetSizes)
{
    /// <summary>The figures on all the rows of a selection that the focus holds.</summary>
    public Evaluation Evaluate(Problem problem, int[] selection)
    {
        if (!Focus.Holds(selection))
            throw new ArgumentException("The view is not exact for this selection.", nameof(selection));
        Evaluation figures = Evaluator.Evaluate(problem.Over(this), selection);
        figures.View = this;
        return figures;
    }
}
