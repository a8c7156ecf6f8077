namespace FairCoverage.Data.Colors;

/// <summary>The colors that all attributes together may still add.</summary>
/// <param name="taken">Those that the model itself names.</param>
internal sealed class ColorQuota(int taken)
{
    public bool TryTake() => ++taken <= Limits.Colors;
}
