using System.Management.Automation;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace MtEval.Loader;

/// <summary>
/// Runs before PowerShell loads the cmdlets. It picks the assemblies that are precompiled for this platform, where there are any,
/// and gives the libraries that MtEval uses a context of their own, so that other modules may have other versions of them.
/// </summary>
public sealed class ModuleLoader : IModuleAssemblyInitializer
{
    private static readonly string Library = Path.GetDirectoryName(typeof(ModuleLoader).Assembly.Location)!;

    private static readonly string Platform = $"{SystemName()}-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}";
    private static readonly string Precompiled = Path.Combine(Library, Platform);

    private static readonly Lock Once = new();
    private static bool _hasLoaded;

    // Once for the process, however many runspaces import the module. Objects outlive Remove-Module, so it is never undone.
    public void OnImport()
    {
        lock (Once)
        {
            if (_hasLoaded)
                return;
            var dependencies = new Dependencies(Load(AssemblyLoadContext.Default, "MtEval.Core", Library)!);
            AssemblyLoadContext.Default.Resolving += dependencies.Resolve;
            Load(AssemblyLoadContext.Default, "MtEval.PowerShell", Library);
            _hasLoaded = true;
        }
        if (Environment.ProcessorCount > 1)
            new Thread(WarmUp.Run) { IsBackground = true }.Start();
    }

    private static string SystemName()
    {
        if (OperatingSystem.IsWindows())
            return "win";
        if (OperatingSystem.IsMacOS())
            return "osx";
        return OperatingSystem.IsLinux() ? "linux" : "other";
    }

    private static Assembly? Load(AssemblyLoadContext context, string? name, string neutralFolder)
    {
        var precompiled = Path.Combine(Precompiled, name + ".dll");
        var neutral = Path.Combine(neutralFolder, name + ".dll");
        return File.Exists(precompiled) ? context.LoadFromAssemblyPath(precompiled)
            : File.Exists(neutral) ? context.LoadFromAssemblyPath(neutral)
            : null;
    }

    private sealed class Dependencies(Assembly core) : AssemblyLoadContext("MtEval")
    {
        private static readonly string Folder = Path.Combine(Library, "dependencies");

        /// <summary>Only the very version that the core asks for, so that another module's request is left to that module.</summary>
        public Assembly? Resolve(AssemblyLoadContext _, AssemblyName name)
        {
            if (name.Name is "MtEval.Neural" or "MtEval.Judge")
                return Load(name);
            foreach (var wanted in core.GetReferencedAssemblies())
            {
                if (wanted.Name == name.Name && wanted.Version == name.Version)
                    return Load(name);
            }
            return null;
        }

        protected override Assembly? Load(AssemblyName assemblyName) =>
            assemblyName.Name == core.GetName().Name ? core : ModuleLoader.Load(this, assemblyName.Name, Folder);

        protected override nint LoadUnmanagedDll(string unmanagedDllName)
        {
            var name = Path.GetFileNameWithoutExtension(unmanagedDllName);
            string[] files = [$"{name}.dll", $"lib{name}.so", $"lib{name}.dylib"];
            var found = files.Select(file => Path.Combine(Folder, "runtimes", Platform, "native", file)).FirstOrDefault(File.Exists);
            return found is null ? 0 : LoadUnmanagedDllFromPath(found);
        }
    }
}
