using System.Reflection;
using System.Runtime.InteropServices;
using FairCoverage.Engine;

namespace FairCoverage.Benchmarks.Comparisons;

/// <summary>
/// The HiGHS that OR-Tools ships, through its C API. OR-Tools' own wrapper drops the selection that HiGHS holds when it
/// reaches its time limit.
/// </summary>
internal static partial class Highs
{
    private const string Library = "highs";
    private const int RowWise = 2;
    private const int Maximize = -1;
    private const int Error = -1;
    private const int FeasibleSolution = 2;
    private const int OptimalModel = 7;

    static Highs() => NativeLibrary.SetDllImportResolver(Assembly.GetExecutingAssembly(), Find);

    /// <summary>The variables' values, or null if it holds none, and whether it claims that they are optimal.</summary>
    public static (double[]? Values, bool IsOptimal) Solve(LinearProgram program, double seconds)
    {
        nint highs = Highs_create();
        try
        {
            Check(Highs_setBoolOptionValue(highs, "output_flag", 0));
            Check(Highs_setIntOptionValue(highs, "threads", 1));
            Check(Highs_setDoubleOptionValue(highs, "time_limit", seconds));
            Check(Highs_setDoubleOptionValue(highs, "mip_rel_gap", 0));
            Load(highs, program);
            Check(Highs_run(highs));
            Check(Highs_getIntInfoValue(highs, "primal_solution_status", out int status));
            if (status != FeasibleSolution)
                return (null, false);
            var values = new double[program.Variables.Count];
            Check(Highs_getSolution(highs, values, null, null, null));
            return (values, Highs_getModelStatus(highs) == OptimalModel);
        }
        finally
        {
            Highs_destroy(highs);
        }
    }

    private static void Load(nint highs, LinearProgram program)
    {
        IReadOnlyList<LpVariable> variables = program.Variables;
        LpTerm[] terms = [.. program.Constraints.SelectMany(row => row.Terms)];
        Check(
            Highs_passMip(
                highs,
                variables.Count,
                program.Rows.Length,
                terms.Length,
                RowWise,
                Maximize,
                offset: 0,
                [.. variables.Select(variable => variable.Objective)],
                [.. variables.Select(variable => variable.Lower)],
                [.. variables.Select(variable => variable.Upper)],
                [
                    .. program.Rows.Select(row =>
                        row.Relation == LpRelation.AtMost ? double.NegativeInfinity : row.Limit
                    ),
                ],
                [
                    .. program.Rows.Select(row =>
                        row.Relation == LpRelation.AtLeast ? double.PositiveInfinity : row.Limit
                    ),
                ],
                [0, .. program.Rows.Select(row => row.End)],
                [.. terms.Select(term => term.Variable)],
                [.. terms.Select(term => term.Coefficient)],
                [.. variables.Select(variable => variable.IsInteger ? 1 : 0)]
            )
        );
    }

    private static void Check(int status)
    {
        if (status == Error)
            throw new InvalidOperationException("HiGHS refused a call.");
    }

    /// <summary>The file's name has a version in it, and differs by platform.</summary>
    private static nint Find(string name, Assembly assembly, DllImportSearchPath? path)
    {
        string folder = Path.Combine(
            AppContext.BaseDirectory,
            "runtimes",
            RuntimeInformation.RuntimeIdentifier,
            "native"
        );
        return name == Library ? NativeLibrary.Load(Directory.GetFiles(folder, $"*{Library}*")[0]) : 0;
    }

    [LibraryImport(Library)]
    private static partial nint Highs_create();

    [LibraryImport(Library)]
    private static partial void Highs_destroy(nint highs);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Highs_setBoolOptionValue(nint highs, string option, int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Highs_setIntOptionValue(nint highs, string option, int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Highs_setDoubleOptionValue(nint highs, string option, double value);

    [LibraryImport(Library)]
    private static partial int Highs_passMip(
        nint highs,
        int columns,
        int rows,
        int terms,
        int format,
        int sense,
        double offset,
        double[] objective,
        double[] columnLower,
        double[] columnUpper,
        double[] rowLower,
        double[] rowUpper,
        int[] start,
        int[] index,
        double[] value,
        int[] integrality
    );

    [LibraryImport(Library)]
    private static partial int Highs_run(nint highs);

    [LibraryImport(Library)]
    private static partial int Highs_getModelStatus(nint highs);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Highs_getIntInfoValue(nint highs, string info, out int value);

    [LibraryImport(Library)]
    private static partial int Highs_getSolution(
        nint highs,
        [Out] double[] columnValues,
        [Out] double[]? columnDuals,
        [Out] double[]? rowValues,
        [Out] double[]? rowDuals
    );
}
