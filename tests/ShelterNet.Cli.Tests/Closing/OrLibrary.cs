using System.Globalization;
using static System.FormattableString;

namespace ShelterNet.Cli.Tests.Closing;

/// <summary>J. E. Beasley's capacitated warehouse location instances, which are closing problems of one step.</summary>
internal static class OrLibrary
{
    /// <summary>The published optima. For the large instances, that of the first capacity.</summary>
    public static Dictionary<string, double> Optima(string library) =>
        File.ReadLines(Path.Combine(library, "capopt.txt")).Where(line => line.StartsWith("cap", StringComparison.Ordinal))
            .Select(Words).ToDictionary(words => words[0], words => Number(words[1]));

    /// <summary>
    /// Writes shelters.csv, stays.csv and distances.csv for a move cost of 1. A customer is a place with no seats, and
    /// its distance in km is the cost of serving one unit of its demand.
    /// </summary>
    public static void Convert(string library, string name, string folder)
    {
        const string FirstCapacityOfCapa = "8000";
        var numbers = new Queue<double>(Words(File.ReadAllText(Path.Combine(library, $"{name}.txt")).Replace("capacity", FirstCapacityOfCapa, StringComparison.Ordinal)).Select(Number));
        (int warehouses, int customers) = ((int)numbers.Dequeue(), (int)numbers.Dequeue());
        List<string> shelters = ["id,name,capacity,operating_cost"], stays = ["shelter,t0,t1"], distances = ["from,to,metres"];
        shelters.AddRange(Enumerable.Range(0, warehouses).Select(w => Invariant($"W{w},W{w},{numbers.Dequeue()},{numbers.Dequeue()}")));
        foreach (string customer in Enumerable.Range(0, customers).Select(c => $"C{c}"))
        {
            double demand = numbers.Dequeue();
            shelters.Add($"{customer},{customer},0,0");
            stays.Add(Invariant($"{customer},{demand},{demand}"));
            distances.AddRange(Enumerable.Range(0, warehouses).Select(w => Invariant($"{customer},W{w},{1000 * numbers.Dequeue() / demand}")));
        }

        File.WriteAllLines(Path.Combine(folder, "shelters.csv"), shelters);
        File.WriteAllLines(Path.Combine(folder, "stays.csv"), stays);
        File.WriteAllLines(Path.Combine(folder, "distances.csv"), distances);
    }

    private static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
