using FairCoverage.Engine.Presolve;
using FairCoverage.Engine.Relaxation;

namespace FairCoverage.Engine.Exact;

/// <summary>The decisions made at one node, on top of those of its ancestors.</summary>
internal sealed record Decisions(Decisions? Earlier, int[] Taken, int[] Dropped)
{
    public static Decisions Between(Decisions? earlier, Choices before, Choices after)
    {
        int[] open = before.Open();
        return new Decisions(
            earlier,
            [.. after.Taken.Skip(before.Taken.Count)],
            [.. open.Where(set => after[set] == Choice.Dropped)]
        );
    }

    public void ApplyTo(Choices choices)
    {
        for (Decisions? step = this; step is not null; step = step.Earlier)
        {
            foreach (int set in step.Taken)
                choices.Take(set);
            foreach (int set in step.Dropped)
                choices.Drop(set);
        }
    }
}

/// <summary>The branch that made a node.</summary>
/// <param name="Set">The set that was decided.</param>
/// <param name="IsTaken">Which way.</param>
/// <param name="Strain">How much the branch was expected to lower the LP, up to a factor that is learned.</param>
/// <param name="ValueBefore">The LP's value before it.</param>
internal readonly record struct Branch(int Set, bool IsTaken, double Strain, double ValueBefore);

/// <summary>An unexplored part of the selections, none of which is worth more than the bound.</summary>
internal sealed record Node(Decisions? Decisions, double Bound, WarmStart? Start, Branch? Branch);
