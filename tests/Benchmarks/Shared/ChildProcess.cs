using System.Diagnostics;

namespace FairCoverage.Benchmarks.Shared;

/// <summary>A finished process.</summary>
/// <param name="Output">Its standard output; empty if it had to be killed.</param>
/// <param name="ExitCode">Its exit code.</param>
/// <param name="Seconds">From start to exit.</param>
/// <param name="PeakMegabytes">Its greatest resident size when last looked at, at most 20 ms before its exit.</param>
internal sealed record ChildProcess(string Output, int ExitCode, double Seconds, double PeakMegabytes)
{
    public static ChildProcess Run(string program, IEnumerable<string> arguments, TimeSpan patience)
    {
        long started = Stopwatch.GetTimestamp();
        long peak = 0;
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        _ = process.StandardError.ReadToEndAsync();
        while (!process.WaitForExit(20))
        {
            if (Stopwatch.GetElapsedTime(started) > patience)
                process.Kill();
            peak = Math.Max(peak, PeakBytes(process));
        }

        TimeSpan elapsed = Stopwatch.GetElapsedTime(started);
        return new ChildProcess(
            elapsed > patience ? "" : output.Result,
            process.ExitCode,
            elapsed.TotalSeconds,
            peak / 1e6
        );
    }

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just exited.
            return 0;
        }
    }
}
