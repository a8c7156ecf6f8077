using FairCoverage.Engine;

namespace FairCoverage.Data.Cells;

/// <summary>A count with up to six decimals. It has two parts, since the whole one may have 18 digits.</summary>
internal readonly record struct Count(long Whole, int Millionths = 0)
{
    public const int Million = 1_000_000;

    /// <summary>The decimals that it needs.</summary>
    public int Decimals
    {
        get
        {
            if (Millionths == 0)
                return 0;
            int decimals = ColorLayout.MostDecimals;
            for (int digits = Millionths; digits % 10 == 0; digits /= 10)
                decimals--;
            return decimals;
        }
    }

    public decimal Exact => Millionths == 0 ? Whole : Whole + ((decimal)Millionths / Million);

    public static Count Of(decimal number) => new((long)number, (int)(number % 1 * Million));
}
