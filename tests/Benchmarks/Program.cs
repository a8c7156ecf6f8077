using System.Globalization;
using FairCoverage.Benchmarks.Generators;
using FairCoverage.Benchmarks.Reading;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
switch (args)
{
    case ["generate", var family, var size, var folder] when Families.Find(family) is { } write && int.TryParse(size, out int count) && count > 0:
        Directory.CreateDirectory(folder);
        write(count, folder);
        return 0;
    case ["read", var folder]:
        return ReadBenchmark.Run(folder);
    case ["limits", var folder]:
        return LimitBenchmark.Run(folder);
    default:
        Console.Error.WriteLine("""
            generate audience|points|segregated N DIR   write a synthetic model of N elements, and its tables
            read DIR                                    time the reader on a generated audience, beside a bare loop
            limits DIR                                  time the refusal of a table past each limit, written to DIR
            """);
        return 2;
}
