using static FairCoverage.Engine.Formulations.FileText;

namespace FairCoverage.Engine.Formulations;

/// <summary>The free MPS format.</summary>
internal static class MpsWriter
{
    public static void Write(LinearProgram program, TextWriter writer)
    {
        WriteComments(program, writer, '*');
        if (!program.IsNegated)
            writer.Write("* MPS files minimize, so the objective is negated.\n");
        writer.Write($"NAME faircov FREE\nROWS\n N {ObjectiveName(program)}\n");
        foreach (RowHead row in program.Rows)
        {
            char relation = row.Relation switch
            {
                LpRelation.AtMost => 'L',
                LpRelation.AtLeast => 'G',
                _ => 'E',
            };
            writer.Write($" {relation} {row.Name}\n");
        }
        WriteColumns(program, writer);

        writer.Write("RHS\n");
        foreach (RowHead row in program.Rows.Where(row => row.Limit != 0))
            writer.Write($" rhs {row.Name} {Number(row.Limit)}\n");
        writer.Write("BOUNDS\n");
        foreach (LpVariable variable in program.Variables)
        {
            bool isFixed = variable.Lower == variable.Upper;
            if (!isFixed && variable.Lower != 0)
                writer.Write($" LO bound {variable.Name} {Number(variable.Lower)}\n");
            writer.Write($" {(isFixed ? "FX" : "UP")} bound {variable.Name} {Number(variable.Upper)}\n");
        }

        writer.Write("ENDATA\n");
    }

    private static string ObjectiveName(LinearProgram program) =>
        program.IsNegated ? program.ObjectiveName : $"minus_{program.ObjectiveName}";

    private static void WriteColumns(LinearProgram program, TextWriter writer)
    {
        List<(int Row, double Coefficient)>[] columns = [.. program.Variables.Select(_ => new List<(int, double)>())];
        for (int row = 0; row < program.Rows.Length; row++)
        {
            foreach (LpTerm term in program.TermsOf(row))
                columns[term.Variable].Add((row, term.Coefficient));
        }

        writer.Write("COLUMNS\n");
        bool inIntegers = false;
        foreach ((int index, LpVariable variable) in program.Variables.Index())
        {
            Mark(variable.IsInteger);
            if (variable.Objective != 0 || columns[index].Count == 0)
                writer.Write($" {variable.Name} {ObjectiveName(program)} {Number(-variable.Objective)}\n");
            foreach ((int row, double coefficient) in columns[index])
                writer.Write($" {variable.Name} {program.Rows[row].Name} {Number(coefficient)}\n");
        }

        Mark(isInteger: false);

        void Mark(bool isInteger)
        {
            if (isInteger != inIntegers)
                writer.Write($" marker 'MARKER' '{(isInteger ? "INTORG" : "INTEND")}'\n");
            inIntegers = isInteger;
        }
    }
}
