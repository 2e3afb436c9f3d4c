using BenchmarkDotNet.Running;
using ShelterNet.Benchmarks.Closing;

if (args is ["closing", .. var suites])
{
    return ClosingFigures.Print(suites);
}

BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args);
return 0;
