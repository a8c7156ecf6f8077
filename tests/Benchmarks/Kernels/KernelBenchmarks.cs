using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using FairCoverage.Engine;
using FairCoverage.Engine.Presolve;
using FairCoverage.Engine.Relaxation;
using FairCoverage.Engine.Search;

namespace FairCoverage.Benchmarks.Kernels;

/// <summary>
/// Each vector kernel beside its scalar twin, on a synthetic instance the size of a typical working set.
/// </summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
[CategoriesColumn]
public class KernelBenchmarks
{
    private const int Sets = 500;
    private const int Slots = 40;
    private const int Colors = 4;

    private readonly float[] prices = [0.3f, -0.2f, 1.1f, -1.4f];
    private readonly float[] covered = new float[Colors * PackedRows.Lanes];
    private readonly float[] sums = new float[Sets];
    private readonly WorkingLp lp;
    private readonly SwapScan scan;

    public KernelBenchmarks()
    {
        var builder = new InstanceBuilder();
        var rng = new Rng(1);
        for (int row = 0; row < 5000; row++)
        {
            builder.Add(
                $"color{rng.Next(Colors)}",
                Enumerable.Range(0, 2 + rng.Next(10)).Select(_ => $"set{rng.Next(Sets)}")
            );
        }
        var problem = new Problem(builder.Build(), new Rules { Exactly = Slots });
        var model = new LpModel(problem, asInPaper: false);
        lp = new WorkingLp(model, new Choices(problem), [.. Enumerable.Range(0, Sets)]);
        StepSizes.Set(lp, model, 1);
        lp.Iterate(50, new Run(new SolveOptions()));

        var table = new SwapTable(lp.Sub, problem, Slots);
        for (int slot = 0; slot < Slots; slot++)
            table.Put(slot, slot);
        scan = new SwapScan(table, new PenaltyManager(problem, null, rng), null);
    }

    internal static int Run()
    {
        Job job = Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance);
        return BenchmarkRunner.Run<KernelBenchmarks>(DefaultConfig.Instance.AddJob(job)).HasCriticalValidationErrors
            ? 1
            : 0;
    }

    [Benchmark(Baseline = true), BenchmarkCategory("LP rows")]
    public void StepRows() => lp.Sweep.StepRows(0, lp.Rows.BlockCount, lp.Y, prices, HalpernWeights.Plain, covered);

    [Benchmark, BenchmarkCategory("LP rows")]
    public void StepRowsScalar() =>
        lp.Sweep.StepRowsScalar(0, lp.Rows.BlockCount, lp.Y, prices, HalpernWeights.Plain, covered);

    [Benchmark(Baseline = true), BenchmarkCategory("LP columns")]
    public void SumOffers() => lp.Sweep.SumOffers(0, Sets, sums);

    [Benchmark, BenchmarkCategory("LP columns")]
    public void SumOffersScalar() => lp.Sweep.SumOffersScalar(0, Sets, sums);

    [Benchmark(Baseline = true), BenchmarkCategory("swaps")]
    public void Scan() => scan.Scan();

    [Benchmark, BenchmarkCategory("swaps")]
    public void ScanScalar() => scan.ScanScalar();
}
