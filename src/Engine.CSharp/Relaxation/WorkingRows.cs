using System.Runtime.CompilerServices;
using FairCoverage.Engine.Presolve;

namespace FairCoverage.Engine.Relaxation;

/// <summary>The model's rules on sets that the working sets could break, with their terms on those sets.</summary>
internal sealed class WorkingRows
{
    private readonly int[] start;
    private readonly int[] positions;
    private readonly float[] coefficients;

    public WorkingRows(LpModel model, Choices choices, int[] sets)
    {
        Room = model.Room(choices);
        var most = new double[Room.Length];
        var length = new int[Room.Length];
        foreach (int set in sets)
        {
            foreach (int row in model.RowsBySet[set])
            {
                most[row] += Math.Max(0, model.SetRows[row].Coefficient(set));
                length[row]++;
            }
        }

        Active = [.. Enumerable.Range(0, Room.Length).Where(row => most[row] > Room[row])];
        start = new int[Active.Length + 1];
        var next = new int[Room.Length];
        Array.Fill(next, -1);
        for (int index = 0; index < Active.Length; index++)
        {
            next[Active[index]] = start[index];
            start[index + 1] = start[index] + length[Active[index]];
        }

        positions = new int[start[^1]];
        coefficients = new float[start[^1]];
        for (int position = 0; position < sets.Length; position++)
        {
            foreach (int row in model.RowsBySet[sets[position]])
            {
                if (next[row] < 0)
                    continue;
                positions[next[row]] = position;
                coefficients[next[row]++] = (float)model.SetRows[row].Coefficient(sets[position]);
            }
        }
    }

    /// <summary>For each row here, its index in the model. The others keep the price 0.</summary>
    public int[] Active { get; }

    /// <summary>By row of the model: what it leaves for the open sets.</summary>
    public double[] Room { get; }

    public int TermCount => positions.Length;

    public ReadOnlySpan<int> Positions(int index) => positions.AsSpan(start[index]..start[index + 1]);

    public ReadOnlySpan<float> Coefficients(int index) => coefficients.AsSpan(start[index]..start[index + 1]);

    /// <summary>By how much a point passes a row's limit; negative when it keeps it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Excess(int index, float[] y)
    {
        ReadOnlySpan<int> sets = Positions(index);
        ReadOnlySpan<float> terms = Coefficients(index);
        double sum = -Room[Active[index]];
        for (int at = 0; at < sets.Length; at++)
            sum += terms[at] * y[sets[at]];
        return sum;
    }

    /// <summary>Takes from each set's offer what it uses of the rows, at their prices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Charge(double[] prices, float[] offers)
    {
        for (int index = 0; index < Active.Length; index++)
        {
            float price = (float)prices[Active[index]];
            for (int at = start[index]; price != 0 && at < start[index + 1]; at++)
                offers[positions[at]] -= price * coefficients[at];
        }
    }
}
