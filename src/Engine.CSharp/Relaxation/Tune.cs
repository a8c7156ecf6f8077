namespace FairCoverage.Engine;
internal static class Tune
{
    public static double Get(string name, double fallback) => Environment.GetEnvironmentVariable("T_" + name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : fallback;
    public static readonly bool Log = Get("LOG", 0) > 0, LogLp = Get("LOG", 0) > 1;
    public static readonly double A = Get("A", 0.3), B = Get("B", 1), C = Get("C", 1), D = Get("D", 0.5), E = Get("E", 1), F = Get("F", 1), G = Get("G", 1), H = Get("H", 1), I = Get("I", 1), J = Get("J", 1), K = Get("K", 1), L = Get("L", 1), M = Get("M", 1), N = Get("N", 1), O = Get("O", 1), P = Get("P", 1);
}
