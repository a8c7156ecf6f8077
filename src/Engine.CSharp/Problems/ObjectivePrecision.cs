namespace FairCoverage.Engine;

/// <summary>How finely the objectives of an instance can be told apart.</summary>
/// <param name="Step">
/// Every objective is a multiple of this, but for rounding; 0 if the weights have no such step.
/// </param>
/// <param name="Error">The most that rounding moves a sum of the rows' weights, as a share of that sum.</param>
internal sealed record ObjectivePrecision(double Step, double Error)
{
    /// <summary>The distance from 1 to the next double.</summary>
    public const double Epsilon = 1.0 / (1L << 52);

    private const int MostDecimals = 6;
    private const int MostBinaryPlaces = 10;

    /// <summary>A merged row's weight is a sum too, but one this far from a step is taken to be meant so.</summary>
    private const long MostRoundingsOfARow = 256;

    public static ObjectivePrecision Of(Instance instance)
    {
        if (instance.HasWholeValues)
            return new(1, 0);
        double error = (instance.SummedRows + 8) * Epsilon;
        double errorFromSteps = error + (MostRoundingsOfARow * Epsilon);
        bool StandsOut(double step) => step > 8 * errorFromSteps * instance.TotalValue;
        if (instance.IsRemote)
        {
            // The rows' weights cannot be looked at, but counts have their unit as a step.
            double unit = instance.Colors.Worth(1);
            return instance.IsUnweighted && StandsOut(unit) ? new(unit, errorFromSteps) : new(0, error);
        }

        for (
            int places = 1;
            places <= MostBinaryPlaces && Math.ScaleB(instance.TotalValue, places) < 1L << 53;
            places++
        )
        {
            double perUnit = Math.ScaleB(1, places);
            if (Array.TrueForAll(instance.Amounts.Value, value => double.IsInteger(value * perUnit)))
                return new(1 / perUnit, 0);
        }

        for (int decimals = 1; decimals <= MostDecimals; decimals++)
        {
            double step = 1 / Math.Pow(10, decimals);
            if (StandsOut(step) && AreMultiples(instance.Amounts, step))
                return new(step, errorFromSteps);
        }

        return new(0, error);
    }

    /// <summary>A sum of rows without its rounding error, where the step shows what that is.</summary>
    public double Clean(double sum) => Step > 0 && Error > 0 ? Math.Round(sum / Step) / Math.Round(1 / Step) : sum;

    /// <summary>The least objective that is at least this share of a total.</summary>
    public double AtLeast(decimal share, double total)
    {
        double least =
            Step > 0
                ? Step * (double)Fraction.Of(share).TimesRoundedUp((long)Math.Round(total / Step))
                : (double)share * total;
        return least * (1 - (2 * Error));
    }

    /// <summary>The greatest possible objective at or below a bound.</summary>
    public double RoundDown(double bound) =>
        Step > 0 ? Math.Min(bound, Step * Math.Floor(bound * (1 + (2 * Error)) / Step) * (1 + Error)) : bound;

    private static bool AreMultiples(RowAmounts amounts, double step)
    {
        for (int row = 0; row < amounts.Value.Length; row++)
        {
            long roundings = 2;
            foreach (long count in amounts.CountsOf(row))
                roundings = Math.Min(MostRoundingsOfARow, roundings + count);
            double steps = amounts.Value[row] / step;
            if (Math.Abs(steps - Math.Round(steps)) > roundings * Epsilon * steps)
                return false;
        }

        return true;
    }
}
