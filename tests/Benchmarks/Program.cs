using System.Globalization;
using FairCoverage.Benchmarks.Comparisons;
using FairCoverage.Benchmarks.Generators;
using FairCoverage.Benchmarks.Kernels;
using FairCoverage.Benchmarks.Reading;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
switch (args)
{
    case [not "generate" and not "limits" and not "layers" and not "peer", var folder, ..] when !Path.Exists(folder):
        Console.WriteLine($"Skipped: there is no {folder}.");
        return 0;
    case ["peers", var folder]:
        return IntegerPeers.Run(folder, ourSeconds: 1, seconds: 60);
    case ["peers", var folder, var first, var second]
        when double.TryParse(first, out double ours) && double.TryParse(second, out double theirs):
        return IntegerPeers.Run(folder, ours, theirs);
    case ["lp", var folder]:
        return LpPeers.Run(folder, seconds: 120);
    case ["lp", var folder, var given] when double.TryParse(given, out double seconds):
        return LpPeers.Run(folder, seconds);
    case ["peer", var solver, var model, var limit, var tolerance]:
        return Peer.Serve(
            solver,
            model,
            double.Parse(limit, CultureInfo.InvariantCulture),
            double.Parse(tolerance, CultureInfo.InvariantCulture)
        );
    case ["records", var folder, .. var limits] when limits.All(limit => double.TryParse(limit, out _)):
        return Records.Run(folder, limits is [] ? [1, 10, 60] : Array.ConvertAll(limits, Convert.ToDouble));
    case ["threads", var folder]:
        return ThreadScaling.Run(folder);
    case ["solve", var folder, var faircov, .. var flags]:
        return WholeProcess.Solve(faircov, folder, flags);
    case ["algorithms", var folder, var faircov]:
        return WholeProcess.Algorithms(faircov, folder);
    case ["frontier", var folder, var faircov]:
        return WholeProcess.Frontier(faircov, folder);
    case ["kernels"]:
        return KernelBenchmarks.Run();
    case ["generate", var family, var size, var folder]
        when Families.Find(family) is { } write && int.TryParse(size, out int count) && count > 0:
        Directory.CreateDirectory(folder);
        write(count, folder);
        return 0;
    case ["read", var folder]:
        return ReadBenchmark.Run(folder);
    case ["formats", var folder, .. { Length: > 0 } builds]:
        return FormatBenchmark.Run(folder, builds);
    case ["duckdb", var folder, var faircov]:
        return EngineBenchmark.DuckDb(folder, faircov);
    case ["clickhouse", var folder, var faircov, .. { Length: > 0 } sizes]
        when sizes.All(size => int.TryParse(size, out _)):
        return EngineBenchmark.ClickHouse(folder, faircov, Array.ConvertAll(sizes, Convert.ToInt32));
    case ["layers", var folder]:
        return LayerBenchmark.Run(folder);
    case ["limits", var folder]:
        return LimitBenchmark.Run(folder);
    default:
        Console.Error.WriteLine(
            """
            peers MODELS [OURS THEIRS]                  auto for 1 s beside SCIP, HiGHS and CP-SAT for 60 s
            lp MODELS [SECONDS]                         the first-order solver beside PDLP, GLOP and CLP
            records MODELS [SECONDS...]                 auto for 1, 10 and 60 s beside reference.csv and an annealer
            threads MODELS                              one thread beside two
            solve MODELS FAIRCOV [FLAGS]                time and memory of a published faircov
            algorithms MODELS FAIRCOV                   the same for every algorithm
            frontier MODELS FAIRCOV                     the frontier beside one solve
            kernels                                     the vector kernels beside their scalar twins
            generate FAMILY N DIR                       N elements: audience, warehouse, attributes, points, segregated
            read DIR                                    time the reader on a generated audience, beside a bare loop
            formats DIR FAIRCOV...                      time published builds on that audience as CSV and Parquet
            duckdb DIR FAIRCOV                          a generated warehouse through DuckDB, beside a plain pass
            clickhouse DIR FAIRCOV N...                 audiences of N people on the two shards of .ci/servers
            layers DIR                                  time polygons beside radius, and --covered beside the reading
            limits DIR                                  time the refusal of a table past each limit, written to DIR
            """
        );
        return 2;
}
