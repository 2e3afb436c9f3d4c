using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ShelterNet.Planning.Closing.Bounding;

/// <summary>One step of a shortest path through time, which is where the relaxation spends its effort.</summary>
internal static class MinPlus
{
    /// <summary>
    /// Sets arriving[to] to the least of costs[from] + between[from, to], over the costs within the limit.
    /// Returns the work done.
    /// </summary>
    public static int Relax(ReadOnlySpan<float> costs, float limit, float[] between, int stride, Span<Vector<float>> arriving)
    {
        int lanes = Vector<float>.Count, count = 0, i = 0;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(((costs.Length - 1) * stride) + (arriving.Length * lanes), between.Length);
        Span<int> live = stackalloc int[costs.Length];
        for (int from = 0; from < costs.Length; from++)
        {
            live[count] = from;
            count += costs[from] <= limit ? 1 : 0;
        }

        live = live[..count];
        ref float first = ref MemoryMarshal.GetArrayDataReference(between);
        for (; i + 4 <= arriving.Length; i += 4)
        {
            Vector<float> a = new(float.PositiveInfinity), b = a, c = a, d = a;
            foreach (int from in live)
            {
                Vector<float> cost = new(costs[from]);
                ref float row = ref Unsafe.Add(ref first, (from * stride) + (i * lanes));
                a = Vector.MinNative(a, cost + Vector.LoadUnsafe(ref row));
                b = Vector.MinNative(b, cost + Vector.LoadUnsafe(ref row, (nuint)lanes));
                c = Vector.MinNative(c, cost + Vector.LoadUnsafe(ref row, (nuint)(2 * lanes)));
                d = Vector.MinNative(d, cost + Vector.LoadUnsafe(ref row, (nuint)(3 * lanes)));
            }

            (arriving[i], arriving[i + 1], arriving[i + 2], arriving[i + 3]) = (a, b, c, d);
        }

        for (; i < arriving.Length; i++)
        {
            Vector<float> a = new(float.PositiveInfinity);
            foreach (int from in live)
            {
                a = Vector.MinNative(a, new Vector<float>(costs[from]) + Vector.LoadUnsafe(ref first, (nuint)((from * stride) + (i * lanes))));
            }

            arriving[i] = a;
        }

        return costs.Length + (count * arriving.Length / 2);
    }

    public static float Least(Vector<float> values)
    {
        float least = values[0];
        for (int lane = 1; lane < Vector<float>.Count; lane++)
        {
            least = float.MinNative(least, values[lane]);
        }

        return least;
    }
}
