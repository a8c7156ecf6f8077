namespace FairCoverage.Engine.Formulations;

/// <summary>Weak duality: any multipliers give a bound, so no figure from a solver has to be trusted.</summary>
internal static class DualBound
{
    /// <summary>Far more than the rounding of the coefficients and of the sums here.</summary>
    private const double Rounding = 1e-12;

    /// <summary>No feasible point has a greater objective.</summary>
    public static double Of(LinearProgram program, double[] duals) =>
        Of(program, duals, [.. program.Variables.Select(variable => variable.Objective)]);

    /// <summary>True when the multipliers bound the objective 0 below 0, so that there is no feasible point.</summary>
    public static bool ProvesInfeasible(LinearProgram program, double[] duals) =>
        Of(program, duals, new double[program.Variables.Count]) < 0;

    private static double Of(LinearProgram program, double[] duals, double[] reduced)
    {
        double[] magnitude = [.. reduced.Select(Math.Abs)];
        double bound = 0;
        double size = 0;
        for (int row = 0; row < duals.Length; row++)
        {
            RowHead head = program.Rows[row];
            double dual = head.Relation switch
            {
                LpRelation.AtMost => Math.Max(0, duals[row]),
                LpRelation.AtLeast => Math.Min(0, duals[row]),
                _ => duals[row],
            };
            bound += dual * head.Limit;
            size += Math.Abs(dual * head.Limit);
            foreach (LpTerm term in program.TermsOf(row))
            {
                reduced[term.Variable] -= dual * term.Coefficient;
                magnitude[term.Variable] += Math.Abs(dual * term.Coefficient);
            }
        }

        foreach ((int index, LpVariable variable) in program.Variables.Index())
        {
            bound += reduced[index] * (reduced[index] > 0 ? variable.Upper : variable.Lower);
            size += magnitude[index] * variable.Upper;
        }

        return double.IsFinite(bound + size) ? bound + (Rounding * size) : double.PositiveInfinity;
    }
}
