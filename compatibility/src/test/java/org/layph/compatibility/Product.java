package org.layph.compatibility;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;

/** The checkout, and the compiled classes of all its modules. */
final class Product {
    static final Path ROOT = Path.of(System.getProperty("layph.root", "..")).toAbsolutePath();

    static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("jmh_generated"))
            .importPackages("org.layph");

    private Product() {}

    static boolean isInternal(String packageName) {
        return packageName.contains(".internal");
    }
}
