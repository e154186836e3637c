using System.Reflection;
using System.Runtime.Loader;

namespace MtEval.PowerShell.Hosting;

/// <summary>Loads the libraries that MtEval uses into a context of their own, so that other modules may have other versions of them.</summary>
public sealed class Dependencies : IModuleAssemblyInitializer
{
    // Made once for the process, however many runspaces import the module. Objects outlive Remove-Module, so it is never undone.
    private static readonly Lazy<PrivateContext> Context = new(() =>
    {
        var context = new PrivateContext(Path.Combine(Path.GetDirectoryName(typeof(Dependencies).Assembly.Location)!, "dependencies"));
        AssemblyLoadContext.Default.Resolving += (_, name) => context.Exactly(name);
        return context;
    });

    public void OnImport() => _ = Context.Value;

    private sealed class PrivateContext(string folder) : AssemblyLoadContext("MtEval")
    {
        private static readonly string[] Wanted = [.. typeof(ErrorKind).Assembly.GetReferencedAssemblies().Select(name => name.FullName)];

        /// <summary>Only the very version that the core asks for, so that another module's request is left to that module.</summary>
        public Assembly? Exactly(AssemblyName name) =>
            Wanted.Contains(name.FullName) && File.Exists(PathOf(name)) ? LoadFromAssemblyName(name) : null;

        protected override Assembly? Load(AssemblyName assemblyName) =>
            File.Exists(PathOf(assemblyName)) ? LoadFromAssemblyPath(PathOf(assemblyName)) : null;

        private string PathOf(AssemblyName name) => Path.Combine(folder, $"{name.Name}.dll");
    }
}
