using static FairCoverage.Engine.Formulations.FileText;

namespace FairCoverage.Engine.Formulations;

/// <summary>The CPLEX LP format.</summary>
internal static class LpWriter
{
    private const int TermsPerLine = 4;

    public static void Write(LinearProgram program, TextWriter writer)
    {
        WriteComments(program, writer, '\\');
        writer.Write($"{(program.IsNegated ? "Minimize" : "Maximize")}\n {program.ObjectiveName}:");
        WriteTerms(
            program,
            writer,
            [
                .. program
                    .Variables.Select(
                        (variable, index) =>
                            new LpTerm(index, program.IsNegated ? -variable.Objective : variable.Objective)
                    )
                    .Where(term => term.Coefficient != 0),
            ]
        );
        writer.Write("\nSubject To\n");
        for (int row = 0; row < program.Rows.Length; row++)
        {
            RowHead head = program.Rows[row];
            writer.Write($" {head.Name}:");
            WriteTerms(program, writer, program.TermsOf(row));
            string relation = head.Relation switch
            {
                LpRelation.AtMost => "<=",
                LpRelation.AtLeast => ">=",
                _ => "=",
            };
            writer.Write($" {relation} {Number(head.Limit)}\n");
        }

        writer.Write("Bounds\n");
        foreach (LpVariable variable in program.Variables)
            writer.Write($" {Number(variable.Lower)} <= {variable.Name} <= {Number(variable.Upper)}\n");
        if (program.Variables.Any(variable => variable.IsInteger))
            writer.Write("Generals\n");
        foreach (LpVariable variable in program.Variables.Where(variable => variable.IsInteger))
            writer.Write($" {variable.Name}\n");
        writer.Write("End\n");
    }

    private static void WriteTerms(LinearProgram program, TextWriter writer, ReadOnlySpan<LpTerm> terms)
    {
        // The format has no empty sum.
        if (terms.IsEmpty)
            writer.Write($" 0 {program.Variables[0].Name}");
        for (int at = 0; at < terms.Length; at++)
        {
            if (at > 0 && at % TermsPerLine == 0)
                writer.Write("\n   ");
            double size = Math.Abs(terms[at].Coefficient);
            if (terms[at].Coefficient < 0)
                writer.Write(" - ");
            else
                writer.Write(at > 0 ? " + " : " ");
            if (size != 1)
                writer.Write($"{Number(size)} ");
            writer.Write(program.Variables[terms[at].Variable].Name);
        }
    }
}
