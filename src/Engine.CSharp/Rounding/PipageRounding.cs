namespace FairCoverage.Engine.Rounding;

/// <summary>
/// Ageev and Sviridenko's rounding. F(y) = Σ weight · (1 − Π(1 − y)) is the objective on whole points and at least
/// ϱ(f) times the LP's on others. It is convex along a move between two sets, so going uphill to the end never lowers
/// it.
/// </summary>
internal static class PipageRounding
{
    /// <summary>Closer than this to 1, dividing by 1 − y would be mostly rounding error.</summary>
    private const double NearlyOne = 1 - 1e-9;

    /// <summary>
    /// The chosen sets, ascending. Once the run must stop, the larger of each pair is raised without looking.
    /// </summary>
    public static int[] Round(Instance instance, double[] y, Run run)
    {
        var pairs = new PairRounding(y);
        double[] missed = ExpectedCoverage.Missed(instance, pairs.Y);
        return pairs.Round(RaisesFirst, _ => true);

        bool RaisesFirst(int first, int second, double rise, double fall)
        {
            if (run.MustStop || Math.Max(pairs.Y[first], pairs.Y[second]) > NearlyOne)
                return Move(pairs.Y[first] >= pairs.Y[second]);
            return Move(Slope(first) >= Slope(second));

            bool Move(bool up)
            {
                Shift(first, up ? rise : -fall);
                Shift(second, up ? -rise : fall);
                return up;
            }
        }

        double Slope(int set)
        {
            double sum = 0;
            foreach (int row in instance.RowsBySet[set])
                sum += instance.Amounts.Value[row] * missed[row];
            return sum / (1 - pairs.Y[set]);
        }

        void Shift(int set, double step)
        {
            if (run.MustStop)
                return;
            double factor = Math.Max(0, 1 - (step / (1 - pairs.Y[set])));
            foreach (int row in instance.RowsBySet[set])
                missed[row] *= factor;
        }
    }
}
