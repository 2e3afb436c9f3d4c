using BenchmarkDotNet.Running;
using ShelterNet.Benchmarks.Closing;
using ShelterNet.Benchmarks.Files;

if (args is ["closing", .. var suites])
{
    return ClosingFigures.Print(suites);
}

if (args is ["flood", var folder])
{
    return FloodFigures.Print(folder);
}

BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args);
return 0;
