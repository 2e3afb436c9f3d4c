using System;

namespace ShelterNet.Terminal.Script;

/// <summary>Prints the same lines on .NET and on nanoCLR. The last says that it finished, since nanoCLR exits silently on an exception.</summary>
public static class Program
{
    public static void Main()
    {
        var evacuation = new Evacuation();
        for (int round = 0; round < Evacuation.Rounds; round++)
        {
            Console.WriteLine(evacuation.PlayRound());
        }

        Console.WriteLine(evacuation.Miscounts == 0 ? "finished: every count was exact" : "FAILED: " + evacuation.Miscounts + " miscounts");
    }
}
