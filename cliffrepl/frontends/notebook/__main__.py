"""What Jupyter starts."""

from ipykernel.kernelapp import IPKernelApp

from cliffrepl.frontends.notebook.kernel import CliffreplKernel

if __name__ == "__main__":
    IPKernelApp.launch_instance(kernel_class=CliffreplKernel)
