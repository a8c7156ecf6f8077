namespace FairCoverage.Engine;

internal static class Memory
{
    /// <summary>
    /// For use between steps on large data. The collector lets dead arrays pile up in proportion to the live ones,
    /// which would double the peak; with so few objects, a collection takes only milliseconds.
    /// </summary>
    public static void Reclaim() => GC.Collect();
}
