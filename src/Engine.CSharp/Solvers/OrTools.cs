using System.Runtime.CompilerServices;

namespace FairCoverage.Engine.Solvers;

/// <summary>
/// Whether OR-Tools can be used. It has no build for some platforms, and a deployment may leave it out.
/// </summary>
internal static class OrTools
{
    public const string Missing =
        "It needs the native library of OR-Tools, which cannot be loaded on this machine. "
        + "Use auto or exact, which do without it.";

    private static readonly Lazy<bool> Loads = new(TryLoad);

    /// <summary>Loads it, so ask only when it is about to be used.</summary>
    public static bool IsAvailable => Loads.Value;

    private static bool TryLoad()
    {
        try
        {
            return Load();
        }
        catch (Exception failure)
            when (failure is TypeInitializationException or TypeLoadException or BadImageFormatException or IOException)
        {
            return false;
        }
    }

    /// <summary>Not inlined, so that a missing assembly fails inside the caller's try.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool Load()
    {
        using var solver = Google.OrTools.LinearSolver.Solver.CreateSolver("GLOP");
        return solver is not null;
    }
}
