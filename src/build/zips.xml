<?xml version="1.0" encoding="UTF-8"?>
<!-- Packs the zips from target/outbound.jar. Maven calls it, and sets the project.* properties. -->
<project name="zips">
  <property name="jar" value="${project.build.directory}/outbound.jar"/>
  <property name="stage" value="${project.build.directory}/zips"/>
  <property name="release" value="outbound-${project.version}"/>

  <target name="stage">
    <delete dir="${stage}"/>
    <copy todir="${stage}/shared" includeEmptyDirs="false">
      <fileset dir="." includes="README.md docs/**"/>
      <fileset dir="src/dist"/>
      <fileset dir="${project.build.outputDirectory}" includes="THIRD-PARTY.txt third-party/**"/>
    </copy>
    <java jar="${jar}" fork="true" failonerror="true" logError="true"
          output="${stage}/shared/outbound-completion.bash">
      <arg value="completion"/>
    </java>
    <fixcrlf srcdir="${stage}/shared" includes="outbound *.bash" eol="lf"/>
    <fixcrlf srcdir="${stage}/shared" includes="outbound.cmd" eol="crlf"/>
  </target>

  <macrodef name="pack">
    <attribute name="name"/>
    <attribute name="jar"/>
    <sequential>
      <delete file="${project.build.directory}/@{name}.zip"/>
      <!-- The jar is compressed already. -->
      <zip destfile="${project.build.directory}/@{name}.zip" compress="false">
        <zipfileset file="@{jar}" prefix="${release}"/>
        <zipfileset dir="${stage}/shared" includes="outbound" prefix="${release}" filemode="755"/>
        <zipfileset dir="${stage}/shared" excludes="outbound" prefix="${release}"/>
      </zip>
    </sequential>
  </macrodef>

  <!-- The name is as cli/Platform spells it; the other two are the libraries' folders in the jar. -->
  <macrodef name="platform">
    <attribute name="name"/>
    <attribute name="ortools"/>
    <attribute name="sqlite"/>
    <sequential>
      <echo file="${stage}/@{name}/META-INF/outbound-platform.txt" message="@{name}"/>
      <zip destfile="${stage}/@{name}/outbound.jar">
        <zipfileset src="${jar}" excludes="ortools-*/** org/sqlite/native/**"/>
        <zipfileset src="${jar}" includes="ortools-@{ortools}/** org/sqlite/native/@{sqlite}/**"/>
        <fileset dir="${stage}/@{name}" includes="META-INF/*"/>
      </zip>
      <pack name="${release}-@{name}" jar="${stage}/@{name}/outbound.jar"/>
    </sequential>
  </macrodef>

  <target name="all-platforms" depends="stage">
    <pack name="${release}" jar="${jar}"/>
  </target>

  <target name="each-platform" depends="stage">
    <platform name="linux-x86_64" ortools="linux-x86-64" sqlite="Linux/x86_64"/>
    <platform name="linux-aarch64" ortools="linux-aarch64" sqlite="Linux/aarch64"/>
    <platform name="mac-x86_64" ortools="darwin-x86-64" sqlite="Mac/x86_64"/>
    <platform name="mac-aarch64" ortools="darwin-aarch64" sqlite="Mac/aarch64"/>
    <platform name="windows-x86_64" ortools="win32-x86-64" sqlite="Windows/x86_64"/>
  </target>
</project>
