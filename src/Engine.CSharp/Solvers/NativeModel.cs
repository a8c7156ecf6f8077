using Google.OrTools.LinearSolver;
using OrSolver = Google.OrTools.LinearSolver.Solver;

namespace FairCoverage.Engine.Solvers;

/// <summary>
/// A <see cref="LinearProgram"/> inside one of OR-Tools' solvers, which lives for one call of <see cref="Use"/>.
/// </summary>
internal sealed class NativeModel
{
    private readonly Lock gate = new();
    private readonly Run run;
    private OrSolver? solver;

    private NativeModel(Run run) => this.run = run;

    public OrSolver Solver => solver ?? throw new ObjectDisposedException(nameof(NativeModel));

    public List<Variable> Variables { get; } = [];

    public List<Constraint> Rows { get; } = [];

    /// <summary>
    /// Runs a job on a new solver, and returns when it ends or the run must stop. The solvers ignore their clocks
    /// while they load, presolve and free a large model, so a job that may be stopped gets a thread of its own, and
    /// is left to clean up alone if it is late.
    /// </summary>
    public static void Use(string solverName, Run run, Action<NativeModel> job)
    {
        if (run.MustStop)
            return;
        var model = new NativeModel(run);
        run.Await(
            () => model.Work(solverName, job),
            interrupt: () =>
            {
                lock (model.gate)
                    model.solver?.InterruptSolve();
            }
        );
    }

    /// <summary>Copies the program in, with its objective times <paramref name="scale"/>.</summary>
    public void Load(LinearProgram program, double scale)
    {
        Objective objective = Solver.Objective();
        objective.SetMaximization();
        foreach (LpVariable variable in program.Variables)
        {
            if (Variables.Count % 1024 == 1023)
                ThrowIfStopped();
            Variables.Add(Solver.MakeVar(variable.Lower, variable.Upper, variable.IsInteger, ""));
            if (variable.Objective != 0)
                objective.SetCoefficient(Variables[^1], variable.Objective * scale);
        }

        for (int row = 0; row < program.Rows.Length; row++)
        {
            if (row % 1024 == 1023)
                ThrowIfStopped();
            AddRow(program.TermsOf(row), program.Rows[row].Relation, program.Rows[row].Limit);
        }
    }

    public void AddRow(ReadOnlySpan<LpTerm> terms, LpRelation relation, double limit)
    {
        Constraint row = Solver.MakeConstraint(
            relation == LpRelation.AtMost ? double.NegativeInfinity : limit,
            relation == LpRelation.AtLeast ? double.PositiveInfinity : limit
        );
        foreach (LpTerm term in terms)
            row.SetCoefficient(Variables[term.Variable], term.Coefficient);
        Rows.Add(row);
    }

    /// <summary>Solves, with settings in the solver's own words, within the time that the run has left.</summary>
    public OrSolver.ResultStatus Solve(string settings, double gap = 0)
    {
        ThrowIfStopped();
        if (run.TimeLeft is { } left)
            Solver.SetTimeLimit(Math.Max(1, (long)left.TotalMilliseconds));
        Solver.SetSolverSpecificParametersAsString(settings);
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
        return Solver.Solve(parameters);
    }

    private void ThrowIfStopped()
    {
        if (run.MustStop)
            throw new OperationCanceledException();
    }

    private void Work(string solverName, Action<NativeModel> job)
    {
        using OrSolver created = OrSolver.CreateSolver(solverName)
            ?? throw new InvalidOperationException($"OR-Tools has no {solverName} on this platform.");
        created.SuppressOutput();
        lock (gate)
            solver = created;
        try
        {
            job(this);
        }
        catch (OperationCanceledException)
        {
            // The job has already handed over whatever it found.
        }
        finally
        {
            lock (gate)
                solver = null;
        }
    }
}
